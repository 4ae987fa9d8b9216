package dev.rmx.nucleus.internal.job;

import akka.Done;
import akka.actor.typed.ActorRef;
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
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.DeletionGuard;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.MailboxActor;
import dev.rmx.nucleus.internal.queue.RegionActor;
import dev.rmx.nucleus.internal.queue.SemaphoreActor;
import dev.rmx.nucleus.internal.task.TaskPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job: the Akka parent of its objects, and the keeper of their accounts. */
final class JobActor extends ObjectActor<Job> implements DeletionGuard {
    /** Users go before what they use, so that nobody sees its own job's objects vanish and results reach mailboxes. */
    private static final List<Set<ObjectType>> ORDER_OF_DELETION = List.of(
            Set.of(ObjectType.TASK),
            Set.of(ObjectType.CONNECTION),
            Set.of(ObjectType.LOGICAL_DEVICE, ObjectType.DEVICE),
            Set.of(ObjectType.values()));

    record Plan(JobLimits limits, @Nullable Token parameter) implements Blueprint<Job> {
        @Override
        public Job token(ActorRef<Command> ref, String name) {
            return new Job(ref, name);
        }

        @Override
        public ObjectActor<Job> create(ObjectArgs<Job> args) {
            return new JobActor(args, this);
        }
    }

    /** What this job's objects know of it; {@link #job} is its parent's. */
    private final JobContext own;

    private final Accounts accounts;
    private final Segments segments;
    private final Directory directory;
    private final Map<Token, Accounts.Cost> objects = new LinkedHashMap<>();

    /** Child jobs, each with the resources it has claimed. */
    private final Map<Job, List<String>> children = new LinkedHashMap<>();

    private final Map<String, Job> claims = new HashMap<>();

    private JobActor(ObjectArgs<Job> args, Plan plan) {
        super(args);
        int maxPriority = job.priorityOrMaximum(plan.limits().maxPriority());
        own = new JobContext(job.kernel(), token, job.root(), job.processor(), maxPriority, plan.parameter());
        accounts = new Accounts(plan.limits(), replies);
        segments = new Segments(replies, events, accounts);
        directory = new Directory(this, plan.limits().directorySize());
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call.target() instanceof Segment segment) {
            segments.serve(request, segment);
        } else if (call instanceof InternalCall.Release release) {
            release(release.object());
            replies.done(request, release);
        } else if (call instanceof Job.Offspring offspring) {
            replies.ok(request, offspring, List.copyOf(children.keySet()));
        } else if (call instanceof Job.TakeSnapshot snapshot) {
            takeSnapshot(replies.pending(request, snapshot));
        } else if (call instanceof InternalCall.Claim claim) {
            claim(request, claim);
        } else if (Directory.serves(call)) {
            directory.add(request);
        } else {
            serveCreation(request, call);
        }
    }

    private void serveCreation(Request request, Call<?> call) {
        if (call instanceof Job.CreateSegment create) {
            segments.create(request, create);
        } else if (call instanceof InternalCall.Create<?> create) {
            create(request, create.name(), create.blueprint());
        } else if (call instanceof Job.CreateMailbox create) {
            int capacity = create.capacity().orElse(own.kernel().settings().mailboxCapacity());
            if (capacity < 0) {
                replies.refuse(request, Status.PARAM, "a capacity cannot be negative");
            } else {
                create(request, create.name(), new MailboxActor.Plan(create.queueing(), capacity, false));
            }
        } else if (call instanceof Job.CreateSemaphore create) {
            if (create.max() < 1 || create.initial() < 0 || create.initial() > create.max()) {
                replies.refuse(
                        request, Status.PARAM, "the maximum must be at least 1, and the initial count from 0 to that");
            } else {
                create(
                        request,
                        create.name(),
                        new SemaphoreActor.Plan(create.queueing(), create.initial(), create.max()));
            }
        } else if (call instanceof Job.CreateRegion create) {
            create(request, create.name(), new RegionActor.Plan(create.queueing()));
        } else if (call instanceof Job.CreateTask create) {
            create(request, create.name(), TaskPlan.withBody(create.priority(), create.body()));
        } else if (call instanceof Job.CreateActorTask create) {
            create(request, create.name(), TaskPlan.forActor(create.priority(), create.owner()));
        } else if (call instanceof Job.CreateJob create) {
            create(request, create.name(), new Plan(create.limits(), create.parameter()));
        } else {
            replies.refuseKind(request);
        }
    }

    private void create(Request request, String name, Blueprint<?> plan) {
        Accounts.Cost cost = Accounts.Cost.OBJECT;
        int priority = 0;
        if (plan instanceof TaskPlan task) {
            cost = Accounts.Cost.TASK;
            priority = task.priority();
        } else if (plan instanceof Plan child) {
            cost = Accounts.Cost.ofJob(child.limits());
            priority = child.limits().maxPriority();
        }
        if (own.allowsPriority(priority, request, replies) && accounts.charge(request, cost)) {
            // The new object answers, so that the call returns only once it is ready.
            replies.handOn(request);
            Token created = ObjectStart.spawn(context, own, name.isEmpty() ? accounts.nextName() : name, plan, request);
            objects.put(created, cost);
            if (created instanceof Job child) {
                children.put(child, new ArrayList<>());
            }
        }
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
            replies.refuse(request, Status.EXIST, claim.owner().describe() + " has been deleted");
            return;
        }
        for (String resource : claim.resources()) {
            Job user = claims.get(resource);
            if (user != null) {
                replies.refuse(request, Status.CONTEXT, resource + " is in use by " + user.name());
                return;
            }
        }
        claim.resources().forEach(resource -> claims.put(resource, claim.owner()));
        claimed.addAll(claim.resources());
        replies.done(request, claim);
    }

    private void takeSnapshot(Reply<Snapshot> reply) {
        List<ObjectState> states = new ArrayList<>(List.of(fullState()));
        segments.all().forEach(segment -> states.add(segments.inspect(segment)));
        List<Call<ObjectState>> inspections = new ArrayList<>();
        objects.keySet().stream().filter(o -> !(o instanceof Job)).forEach(o -> inspections.add(o.inspect()));
        if (token.equals(own.root())) {
            inspections.add(own.processor().inspect());
        }
        calls().callAll(inspections, inspected -> {
            inspected.stream().filter(Answer::isOk).forEach(answer -> states.add(answer.get()));
            calls().callAll(children.keySet().stream().map(Job::snapshot).toList(), below -> {
                below.stream()
                        .filter(Answer::isOk)
                        .forEach(answer -> states.addAll(answer.get().objects()));
                reply.ok(new Snapshot(states));
            });
        });
    }

    @Override
    protected void withdraw(Request request) {
        if (request.call().target() instanceof Segment segment) {
            segments.withdraw(request, segment);
        } else {
            directory.withdraw(request);
        }
    }

    @Override
    protected Waiting queue() {
        return directory.waiters;
    }

    @Override
    public @Nullable String objectionToDeletion(Caller by) {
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
        calls().callAll(deletions, deleted -> deleteFrom(stage + 1, done));
    }

    /** A task that must first leave its regions runs on meanwhile, and may need anything but a new actor. */
    @Override
    public boolean servesWhileDying(Call<?> call) {
        return call.target() instanceof Segment
                || call instanceof InternalCall.Release
                || call instanceof Request.Withdraw
                || call instanceof Job.CreateSegment
                || call instanceof Job.Lookup
                || call instanceof Job.TakeSnapshot;
    }

    @Override
    protected void flush() {
        directory.flush();
        segments.flush();
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("objects", objects.size() + segments.all().size())
                .state(token, directory.waiters.describe());
    }
}
