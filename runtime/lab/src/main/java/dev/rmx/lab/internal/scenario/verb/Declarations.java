package dev.rmx.lab.internal.scenario.verb;

import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.DeclaredTask;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Token;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The statements that create objects. */
final class Declarations {
    private static final int MOST = Integer.MAX_VALUE;

    private Declarations() {}

    static Map<String, Verb> verbs() {
        return Map.of(
                "mailbox", Declarations::mailbox,
                "region", Declarations::region,
                "semaphore", Declarations::semaphore,
                "segment", Declarations::segment,
                "job", Declarations::job);
    }

    private static Step mailbox(Args args) {
        String name = args.scope().newName(args);
        Queueing queueing = queueing(args);
        int capacity = args.integer("capacity", -1, 0, MOST);
        return declareCopies(
                args,
                name,
                "mailbox",
                (job, each) ->
                        capacity < 0 ? job.createMailbox(each, queueing) : job.createMailbox(each, queueing, capacity));
    }

    private static Step region(Args args) {
        String name = args.scope().newName(args);
        Queueing queueing = queueing(args);
        return declareCopies(args, name, "region", (job, each) -> job.createRegion(each, queueing));
    }

    private static Step semaphore(Args args) {
        String name = args.scope().newName(args);
        args.expectOptions("initial", "max", "job", "copies");
        Queueing queueing = queueing(args);
        int initial = args.requiredInteger("initial", 0, MOST);
        int max = args.requiredInteger("max", 0, MOST);
        return declareCopies(args, name, "semaphore", (job, each) -> job.createSemaphore(each, initial, max, queueing));
    }

    private static Step segment(Args args) {
        String name = args.scope().newName(args);
        args.expectOptions("job");
        int size = args.requiredInteger("size", 0, MOST);
        return declare(args, name, "segment", (frame, job) -> job.createSegment(size));
    }

    private static Step job(Args args) {
        String name = args.scope().newName(args);
        JobLimits limits = new JobLimits(
                limit(args, "objects"),
                limit(args, "tasks"),
                limit(args, "memory"),
                args.integer("max-priority", 0, 0, 255),
                limit(args, "directory"));
        Optional<Scope.Name> parameter = args.name("parameter", "");
        return declare(
                args,
                name,
                "job",
                (frame, parent) -> parameter.isEmpty()
                        ? parent.createJob(name, limits)
                        : parent.createJob(
                                name, limits, frame.token(parameter.get().name())));
    }

    /** A task exists from its declaration, so that tasks started together can name one another, but waits to start. */
    static Step task(Args args, Supplier<List<Step>> block) {
        String name = args.scope().newName(args);
        int priority = args.integer("priority", Caller.DEFAULT_PRIORITY, 0, 255);
        String job = owner(args);
        String label = args.label();
        int copies = copies(args, name, "task");
        List<Step> body = block.get();
        Operation create = forEachCopy(
                name, copies, (each, number) -> new DeclaredTask(each, number, job, priority, body)::create);
        return new Step.Invoke(args.line(), Transfer.of(create), label, false, Caller.DEFAULT_PRIORITY);
    }

    private static long limit(Args args, String key) {
        int limit = args.integer(key, -1, 0, MOST);
        return limit < 0 ? JobLimits.UNLIMITED : limit;
    }

    private static Queueing queueing(Args args) {
        return args.choice("queue", "fifo", "priority").equals("fifo") ? Queueing.FIFO : Queueing.PRIORITY;
    }

    /** The name of the job that is to own the object. */
    static String owner(Args args) {
        return args.name("job", "job").map(Scope.Name::name).orElse("");
    }

    private static Step declareCopies(
            Args args, String name, String kind, BiFunction<Job, String, Call<? extends Token>> create) {
        String job = owner(args);
        int copies = copies(args, name, kind);
        return Step.call(
                args,
                forEachCopy(
                        name,
                        copies,
                        (each, number) ->
                                (frame, done) -> frame.create(each, create.apply(frame.job(job), each), done)));
    }

    /** Declares the name, and returns how many copies it has: 0 if it stands for one object. */
    private static int copies(Args args, String name, String kind) {
        args.scope()
                .declare(
                        new Scope.Name(name, kind, args.line().number(), null, ""),
                        args.word("copies").isPresent());
        return args.integer("copies", 0, 1, Limits.COPIES);
    }

    /** @param create is given each copy's name and number, or the name itself and 0 */
    private static Operation forEachCopy(String name, int copies, BiFunction<String, Integer, Operation> create) {
        return (frame, done) -> {
            List<String> names = frame.run().objects().declare(name, copies);
            Operation.inTurn(IntStream.range(0, names.size())
                            .mapToObj(i -> create.apply(names.get(i), copies == 0 ? 0 : i + 1))
                            .toList())
                    .run(frame, done);
        };
    }

    private static Step declare(
            Args args, String name, String kind, BiFunction<Frame, Job, Call<? extends Token>> create) {
        String job = owner(args);
        args.scope().declare(new Scope.Name(name, kind, args.line().number(), null, ""));
        return Step.call(args, (frame, done) -> frame.create(name, create.apply(frame, frame.job(job)), done));
    }
}
