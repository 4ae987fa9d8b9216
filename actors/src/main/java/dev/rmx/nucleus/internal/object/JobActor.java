package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job: the Akka parent of its objects, and the keeper of their accounts. */
final class JobActor extends DirectoryActor {
    static final String ROOT = "root";

    /** Users go before what they use, so that nobody sees its own job's objects vanish and results reach mailboxes. */
    private static final List<Set<ObjectType>> ORDER_OF_DELETION = List.of(
            Set.of(ObjectType.TASK),
            Set.of(ObjectType.CONNECTION),
            Set.of(ObjectType.LOGICAL_DEVICE, ObjectType.DEVICE),
            Set.of(ObjectType.values()));

    private record Plan(JobLimits limits, @Nullable Token parameter) implements Blueprint<Job> {
        @Override
        public Job token(ActorRef<Command> ref, String name) {
            return new Job(ref, name);
        }

        @Override
        public LegacyObjectActor<Job> create(ObjectArgs<Job> birth) {
            JobContext parent = birth.home();
            int maxPriority = limits.maxPriority() == 0 ? parent.maxPriority() : limits.maxPriority();
            JobContext own = new JobContext(
                    parent.kernel(), birth.token(), parent.root(), parent.processor(), maxPriority, parameter);
            return new JobActor(birth, own, limits);
        }
    }

    private final JobContext own;
    private final Accounts accounts;
    private final Segments segments;
    private final Map<Token, Accounts.Cost> objects = new LinkedHashMap<>();

    /** Child jobs, each with the resources it has claimed. */
    private final Map<Job, List<String>> children = new LinkedHashMap<>();

    private final Map<String, Job> claims = new HashMap<>();
    private long unnamed;

    static Behavior<Command> root(ActorContext<Command> context, Kernel kernel) {
        Job root = new Job(context.getSelf(), ROOT);
        // The processor is spawned before the home that names it, and has no use for that field.
        Token processor = spawn(
                context,
                new JobContext(kernel, root, root, root, 0, null),
                "processor",
                new ProcessorActor.Plan(),
                null);
        JobContext home = new JobContext(kernel, root, root, processor, 0, null);
        return new JobActor(new ObjectArgs<>(context, home, root), home, JobLimits.NONE).begin(null);
    }

    private static <T extends Token> T spawn(
            ActorContext<Command> parent, JobContext home, String name, Blueprint<T> plan, @Nullable Request creation) {
        // Akka keeps an actor's first behaviour for life, so that must let go of what it was made from.
        AtomicReference<Function<ActorContext<Command>, Behavior<Command>>> birth = new AtomicReference<>(context ->
                plan.create(new ObjectArgs<>(context, home, plan.token(context.getSelf(), name)))
                        .begin(creation));
        Behavior<Command> behavior =
                Behaviors.setup(context -> requireNonNull(birth.getAndSet(null)).apply(context));
        return plan.token(parent.spawnAnonymous(behavior, home.kernel().propsFor(plan)), name);
    }

    private JobActor(ObjectArgs<Job> birth, JobContext own, JobLimits limits) {
        super(birth, limits.directorySize());
        this.own = own;
        this.accounts = new Accounts(limits);
        this.segments = new Segments(this, accounts);
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call.target() instanceof Segment segment) {
            segments.serve(request, segment);
        } else if (call instanceof InternalCall.Release release) {
            release(release.object());
            answer(request);
        } else if (call instanceof Job.Offspring) {
            answer(request, List.copyOf(children.keySet()));
        } else if (call instanceof Job.TakeSnapshot) {
            takeSnapshot(request);
        } else if (call instanceof InternalCall.Claim claim) {
            claim(request, claim);
        } else if (!serveCreation(request) && !serveDirectory(request)) {
            refuseKind(request);
        }
    }

    private boolean serveCreation(Request request) {
        Call<?> call = request.call();
        if (call instanceof Job.CreateSegment create) {
            segments.create(request, create.size());
        } else if (call instanceof InternalCall.Create<?> create) {
            create(request, create.name(), create.blueprint());
        } else if (call instanceof Job.CreateMailbox create) {
            int capacity = create.capacity().orElse(own.kernel().settings().mailboxCapacity());
            if (capacity < 0) {
                refuse(request, Status.PARAM, "a capacity cannot be negative");
            } else {
                create(request, create.name(), new MailboxActor.Plan(create.queueing(), capacity));
            }
        } else if (call instanceof Job.CreateSemaphore create) {
            if (create.max() < 1 || create.initial() < 0 || create.initial() > create.max()) {
                refuse(request, Status.PARAM, "the maximum must be at least 1, and the initial count from 0 to that");
            } else {
                create(
                        request,
                        create.name(),
                        new SemaphoreActor.Plan(create.queueing(), create.initial(), create.max()));
            }
        } else if (call instanceof Job.CreateRegion create) {
            create(request, create.name(), new RegionActor.Plan(create.queueing()));
        } else if (call instanceof Job.CreateTask create) {
            create(request, create.name(), new TaskPlan(create.priority(), new ThreadProgram(create.body()), false));
        } else if (call instanceof Job.CreateActorTask create) {
            create(request, create.name(), new TaskPlan(create.priority(), new ProxyProgram(create.owner()), false));
        } else if (call instanceof Job.CreateJob create) {
            create(request, create.name(), new Plan(create.limits(), create.parameter()));
        } else {
            return false;
        }
        return true;
    }

    private void create(Request request, String name, Blueprint<?> plan) {
        Accounts.Cost cost = Accounts.Cost.OBJECT;
        int priority = 0;
        if (plan instanceof TaskPlan task) {
            cost = Accounts.Cost.TASK;
            priority = task.priority();
        } else if (plan instanceof Plan job) {
            cost = Accounts.Cost.ofJob(job.limits());
            priority = job.limits().maxPriority();
        }
        if (allowsPriority(request, own, priority) && charge(request, cost)) {
            // The new object answers, so that the call returns only once it is ready.
            unanswered = null;
            Token created = spawn(context, own, name.isEmpty() ? nextName() : name, plan, request);
            objects.put(created, cost);
            if (created instanceof Job child) {
                children.put(child, new ArrayList<>());
            }
        }
    }

    String nextName() {
        return "#" + ++unnamed;
    }

    /** Books the cost, or refuses the request. */
    boolean charge(Request request, Accounts.Cost cost) {
        Accounts.Shortage shortage = accounts.charge(cost);
        if (shortage != null) {
            refuse(request, shortage.status(), shortage.detail());
        }
        return shortage == null;
    }

    private void release(Token object) {
        Accounts.Cost cost = objects.remove(object);
        if (cost != null) {
            accounts.refund(cost);
        }
        if (object instanceof Job child) {
            children.getOrDefault(child, List.of()).forEach(claims::remove);
            children.remove(child);
        }
    }

    private void claim(Request request, InternalCall.Claim claim) {
        List<String> claimed = children.get(claim.owner());
        if (claimed == null) {
            refuse(request, Status.EXIST, claim.owner().describe() + " has been deleted");
            return;
        }
        for (String resource : claim.resources()) {
            Job user = claims.get(resource);
            if (user != null) {
                refuse(request, Status.CONTEXT, resource + " is in use by " + user.name());
                return;
            }
        }
        claim.resources().forEach(resource -> claims.put(resource, claim.owner()));
        claimed.addAll(claim.resources());
        answer(request);
    }

    private void takeSnapshot(Request request) {
        List<ObjectState> states = new ArrayList<>(List.of(fullState()));
        segments.all().forEach(segment -> states.add(segments.inspect(segment)));
        List<Call<ObjectState>> inspections = new ArrayList<>();
        objects.keySet().stream().filter(o -> !(o instanceof Job)).forEach(o -> inspections.add(o.inspect()));
        if (token.equals(own.root())) {
            inspections.add(own.processor().inspect());
        }
        Consumer<Object> reply = owe(request);
        callAll(inspections, inspected -> {
            inspected.stream().filter(Answer::isOk).forEach(answer -> states.add(answer.get()));
            callAll(children.keySet().stream().map(Job::snapshot).toList(), below -> {
                below.stream()
                        .filter(Answer::isOk)
                        .forEach(answer -> states.addAll(answer.get().objects()));
                reply.accept(new Snapshot(states));
            });
        });
    }

    @Override
    protected void withdraw(Request request) {
        if (request.call().target() instanceof Segment segment) {
            segments.withdraw(request, segment);
        } else {
            super.withdraw(request);
        }
    }

    @Override
    protected @Nullable String objectionToDeletion(Caller by) {
        if (token.equals(own.root())) {
            return "the root job cannot be deleted";
        }
        return children.isEmpty() ? null : "it has child jobs";
    }

    @Override
    protected void windDown(Runnable done) {
        deleteFrom(0, done);
    }

    private void deleteFrom(int stage, Runnable done) {
        if (stage == ORDER_OF_DELETION.size()) {
            done.run();
            return;
        }
        List<Call<Done>> deletions = Stream.concat(objects.keySet().stream(), segments.all().stream())
                .filter(object -> ORDER_OF_DELETION.get(stage).contains(object.type()))
                .<Call<Done>>map(object -> new Token.Delete(object, false))
                .toList();
        callAll(deletions, deleted -> deleteFrom(stage + 1, done));
    }

    /** A task that must first leave its regions runs on meanwhile, and may need anything but a new actor. */
    @Override
    protected boolean servesWhileDying(Call<?> call) {
        return call.target() instanceof Segment
                || call instanceof InternalCall.Release
                || call instanceof Request.Withdraw
                || call instanceof Job.CreateSegment
                || call instanceof Job.Lookup
                || call instanceof Job.TakeSnapshot;
    }

    @Override
    protected void flush() {
        super.flush();
        segments.flush();
    }

    @Override
    protected ObjectState inspect() {
        return state(waiters(), "objects", objects.size() + segments.all().size());
    }
}
