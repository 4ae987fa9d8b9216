package dev.rmx.lab.internal.scenario.verb;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.DeclaredTask;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Labels;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Routine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The statements that start, pace and steer tasks. */
final class TaskVerbs {
    /**
     * Starts dormant tasks, none before another.
     *
     * @param alive those that existed when the statement began; one may be deleted by another that starts sooner
     */
    private record StartTogether(Job target, List<Task> tasks, Set<String> alive) implements Routine<Done> {
        private boolean isFailure(Answer<Done> answer) {
            return !answer.isOk()
                    && !(answer.status() == Status.EXIST
                            && alive.contains(answer.call().target().name()));
        }

        @Override
        public String describe() {
            return "start " + tasks.stream().map(Task::name).collect(Collectors.joining(" "));
        }

        @Override
        public void run(Steps<Done> steps) {
            List<Answer<Done>> answers = new ArrayList<>();
            for (Task task : tasks) {
                steps.call(new InternalCall.Start(task), answer -> {
                    answers.add(answer);
                    if (answers.size() == tasks.size()) {
                        answers.stream()
                                .filter(this::isFailure)
                                .findFirst()
                                .ifPresentOrElse(
                                        bad -> steps.fail(
                                                bad.status(),
                                                bad.call().target().describe() + ": " + bad.detail()),
                                        () -> steps.finish(Done.done()));
                    }
                });
            }
        }
    }

    private TaskVerbs() {}

    static Map<String, Verb> verbs() {
        return Map.ofEntries(
                Map.entry("start", TaskVerbs::start),
                Map.entry("join", TaskVerbs::join),
                Map.entry("sleep", args -> new Step.Sleep(args.line(), args.nextDuration())),
                Map.entry("work", TaskVerbs::work),
                Map.entry("note", TaskVerbs::note),
                Map.entry("await", TaskVerbs::await),
                Map.entry("crash", TaskVerbs::crash),
                Map.entry("suspend", args -> onTask(args, Task::suspend)),
                Map.entry("resume", args -> onTask(args, Task::resume)),
                Map.entry("set-priority", TaskVerbs::setPriority),
                Map.entry("get-priority", TaskVerbs::getPriority));
    }

    static void requireTask(Args args, String keyword) {
        if (!args.scope().isInTask()) {
            throw args.error(keyword + " can stand only inside a task");
        }
    }

    private static Step start(Args args) {
        Set<String> names = new LinkedHashSet<>();
        do {
            if (!names.add(args.nextNameOrCopies("task").name())) {
                throw args.error("this task is named twice");
            }
        } while (args.hasWord());
        return Step.call(args, (frame, done) -> {
            List<String> all = names.stream()
                    .flatMap(name -> frame.run().objects().all(name).stream())
                    .distinct()
                    .toList();
            startFrom(0, all, frame, done);
        });
    }

    /** A task that has run to its end is made anew, so that it can be started again. */
    private static void startFrom(int first, List<String> names, Frame frame, Consumer<Result> done) {
        for (int i = first; i < names.size(); i++) {
            DeclaredTask finished = frame.run().tasks().takeIfDone(names.get(i));
            if (finished != null) {
                int next = i + 1;
                finished.create(frame, made -> {
                    if (made.isOk()) {
                        startFrom(next, names, frame, done);
                    } else {
                        done.accept(made);
                    }
                });
                return;
            }
        }
        List<Task> tasks =
                names.stream().map(name -> frame.token(name, Task.class)).toList();
        names.forEach(frame.run().tasks()::started);
        Set<String> alive = Set.copyOf(frame.run().tasks().unfinished());
        Operation.calling(f -> new StartTogether(f.run().root(), tasks, alive)).run(frame, done);
    }

    private static Step join(Args args) {
        if (args.scope().isInTask()) {
            throw args.error("join can stand only in the script");
        }
        return new Step.Join(args.line());
    }

    private static Step work(Args args) {
        requireTask(args, "work");
        Duration duration = args.nextDuration();
        return Step.call(args, Operation.calling(frame -> frame.task().work(duration)));
    }

    private static Step note(Args args) {
        ByteString text = args.nextText();
        return new Step.Direct(args.line(), (run, locals) -> run.transcript().note(text), null);
    }

    /** Waits at a mailbox that whoever finishes the call deletes. */
    private static Step await(Args args) {
        String label = args.scope().useLabel(args, List.of());
        Operation wait = (frame, done) -> {
            Labels.LabelledCall call = frame.locals().inStatement(label);
            if (call.result() != null) {
                done.accept(Result.OK);
                return;
            }
            frame.call(frame.run().root().createMailbox("the result of " + label, Queueing.FIFO), made -> {
                Call<?> next = call.deleteOnResult(made.get())
                        ? made.get().receive(TimeLimit.FOREVER)
                        : made.get().delete();
                frame.call(next, woken -> done.accept(Result.OK));
            });
        };
        return Step.call(args, wait);
    }

    private static Step crash(Args args) {
        requireTask(args, "crash");
        return Step.call(args, (frame, done) -> frame.crash());
    }

    private static Step onTask(Args args, Function<Task, Call<?>> call) {
        String task = args.nextName("task").name();
        return Step.call(args, Operation.calling(frame -> call.apply(frame.token(task, Task.class))));
    }

    private static Step setPriority(Args args) {
        String task = args.nextName("task").name();
        int priority = args.nextInteger("a priority", 0, 255);
        return Step.call(
                args, Operation.calling(frame -> frame.token(task, Task.class).setPriority(priority)));
    }

    private static Step getPriority(Args args) {
        String task = args.nextName("task").name();
        return Step.call(
                args, Operation.calling(frame -> frame.token(task, Task.class).getPriority(), "priority", p -> p));
    }
}
