package dev.rmx.handler.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Routine;
import java.util.ArrayDeque;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a Handler's job, mailboxes and actor. If any step fails, those before it are undone. */
public record InstallHandler(
        Job target,
        String name,
        Device device,
        Setup setup,
        Function<HandlerParts, BiFunction<ActorRef<Command>, String, Handler>> newToken)
        implements Routine<Handler> {
    @Override
    public String describe() {
        return "start the Terminal Handler " + name;
    }

    @Override
    public void run(Steps<Handler> steps) {
        Job root = steps.home().root();
        steps.then(root.createJob(name, JobLimits.NONE), job -> new Installation(this, steps, root, job).claim());
    }

    private static final class Installation {
        private final InstallHandler call;
        private final Steps<Handler> steps;
        private final Job root;
        private final Job job;
        private final ArrayDeque<Call<Done>> undo = new ArrayDeque<>();

        Installation(InstallHandler call, Steps<Handler> steps, Job root, Job job) {
            this.call = call;
            this.steps = steps;
            this.root = root;
            this.job = job;
            undo.push(job.delete());
        }

        void claim() {
            Setup setup = call.setup();
            step(
                    new InternalCall.Claim(root, setup.resources(), job),
                    claimed -> publish(setup.outputMailbox, output -> {
                        if (setup.outputOnly) {
                            start(null, output);
                        } else {
                            publish(setup.inputMailbox, input -> start(input, output));
                        }
                    }));
        }

        private void publish(String name, Consumer<Mailbox> next) {
            int capacity = steps.home().kernel().settings().queuedRequests();
            step(
                    job.createMailbox(name, Queueing.FIFO, capacity),
                    mailbox -> step(root.catalog(name, mailbox), done -> {
                        undo.push(root.uncatalog(name));
                        next.accept(mailbox);
                    }));
        }

        private void start(@Nullable Mailbox input, Mailbox output) {
            HandlerParts parts = new HandlerParts(job, input, output, call.setup(), call.device());
            step(HandlerDriver.plan(parts, call.newToken().apply(parts)).in(job, call.name()), steps::finish);
        }

        private <V> void step(Call<V> step, Consumer<V> next) {
            steps.call(step, answer -> {
                if (answer.isOk()) {
                    next.accept(answer.get());
                } else {
                    rollBack(answer);
                }
            });
        }

        private void rollBack(Answer<?> failure) {
            if (undo.isEmpty()) {
                steps.fail(failure.status(), failure.detail());
            } else {
                steps.call(undo.pop(), undone -> rollBack(failure));
            }
        }
    }
}
