package dev.rmx.nucleus.internal.task;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.DeletionGuard;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.object.Reporter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task. Every call its program makes passes through here, which is how it is suspended or deleted at its next call,
 * and how a change of priority or a deletion follows it into the queue where it waits.
 */
final class TaskActor extends ObjectActor<Task> implements DeletionGuard {
    private static final int MOST_SUSPENSIONS = 255;
    private static final int NOT_RAISED = 255;

    private final TaskProgram program;
    private final Control control = new Control();
    private final TaskActivity activity;

    /** Requests to suspend, put off until the task is out of all regions. */
    private final List<Reply<Done>> suspenders = new ArrayList<>(0);

    private final List<Reply<Done>> awaitingEnd = new ArrayList<>(0);
    private boolean dormant;
    private int ownPriority;
    private int raisedTo = NOT_RAISED;
    private int suspensions;
    private Caller caller;

    /** What a suspended task does when it is resumed. */
    private @Nullable Runnable parked;
    /** Holds the task as a suspension does, while it hears that it has left its last region. */
    private boolean leavingRegions;

    TaskActor(ObjectArgs<Task> args, TaskPlan plan) {
        super(args);
        program = plan.program();
        activity = new TaskActivity(this, control, program.relays());
        dormant = plan.dormant();
        ownPriority = job.priorityOrMaximum(plan.priority());
        caller = new Caller(
                token.name(), ownPriority, context.getSelf(), context.getSelf().narrow(), true);
    }

    @Override
    protected void onStart(Reply<Task> creation) {
        creation.ok(token);
        if (program instanceof ProxyProgram proxy) {
            watch(proxy.owner);
            proxy.start(control);
        } else if (!dormant) {
            alarms().after(Duration.ZERO, this::startProgram);
        }
    }

    private void startProgram() {
        events.remark("starts");
        control.proceed(() -> program.start(control));
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Task.Suspend suspend) {
            suspend(replies.to(request, suspend));
        } else if (call instanceof Task.Resume resume) {
            resume(request, resume);
        } else if (call instanceof Task.GetPriority get) {
            replies.ok(request, get, caller.priority());
        } else if (call instanceof Task.SetPriority set) {
            if (job.allowsPriority(set.priority(), request, replies)) {
                ownPriority = job.priorityOrMaximum(set.priority());
                applyPriority(() -> replies.done(request, set));
            }
        } else if (call instanceof InternalCall.Raise raise) {
            raisedTo = activity.isInRegions() ? Math.min(raisedTo, raise.priority()) : NOT_RAISED;
            applyPriority(() -> replies.done(request, raise));
        } else if (call instanceof Task.AwaitEnd await) {
            awaitingEnd.add(replies.to(request, await));
        } else if (call instanceof InternalCall.Start start) {
            start(request, start);
        } else if (call instanceof Task.Act<?> act) {
            if (!program.offer(replies.to(request, act))) {
                replies.refuse(request, Status.CONTEXT, "it has a body, which alone acts for it");
            }
        } else {
            replies.refuseKind(request);
        }
    }

    private void start(Request request, InternalCall.Start call) {
        if (dormant) {
            dormant = false;
            replies.done(request, call);
            startProgram();
        } else {
            replies.refuse(request, Status.STATE, "it has already started");
        }
    }

    private void suspend(Reply<Done> reply) {
        if (suspensions + suspenders.size() == MOST_SUSPENSIONS) {
            reply.refuse(Status.LIMIT, "it is already suspended 255 times");
        } else if (!activity.isInRegions()) {
            suspensions++;
            if (activity.isWorking()) {
                callThen(requireNonNull(activity.outstanding()).withdraw(), () -> reply.ok(Done.done()));
            } else {
                reply.ok(Done.done());
            }
        } else if (reply.request().caller().actor().equals(token.ref())) {
            reply.refuse(Status.CONTEXT, "a task cannot suspend itself inside a region");
        } else {
            suspenders.add(reply);
        }
    }

    private void resume(Request request, Task.Resume call) {
        if (suspensions == 0) {
            replies.refuse(request, Status.STATE, "it is not suspended");
            return;
        }
        replies.done(request, call);
        suspensions--;
        unpark();
    }

    private boolean isHeld() {
        return suspensions > 0 || leavingRegions;
    }

    private void unpark() {
        if (!isHeld() && isLive() && parked != null) {
            Runnable next = parked;
            parked = null;
            control.proceed(next);
        }
    }

    private void applyPriority(Runnable done) {
        int priority = Math.min(ownPriority, raisedTo);
        boolean changed = priority != caller.priority();
        if (changed) {
            caller = caller.withPriority(priority);
            events.report(new Event.PriorityChanged(token, priority));
        }
        Request outstanding = activity.outstanding();
        if (changed && outstanding != null) {
            callThen(new InternalCall.Move(outstanding, priority), done);
        } else {
            done.run();
        }
    }

    /** The task as the maker of its own calls, at its present priority. */
    Caller caller() {
        return caller;
    }

    /** The program hears its answer, but goes no further until all that the regions put off has happened. */
    void leftAllRegions(Runnable tellProgram) {
        leavingRegions = true;
        tellProgram.run();
        leavingRegions = false;
        if (raisedTo != NOT_RAISED) {
            raisedTo = NOT_RAISED;
            applyPriority(() -> {});
        }
        if (!suspenders.isEmpty()) {
            suspensions += suspenders.size();
            suspenders.forEach(reply -> reply.ok(Done.done()));
            suspenders.clear();
        }
        retryDeletion();
        unpark();
    }

    @Override
    protected void withdraw(Request request) {
        for (List<Reply<Done>> waiting : List.of(suspenders, awaitingEnd)) {
            for (Reply<Done> reply : waiting) {
                if (reply.request().equals(request)) {
                    waiting.remove(reply);
                    reply.refuse(Status.FLUSHING, "withdrawn");
                    return;
                }
            }
        }
        program.withdraw(request);
    }

    @Override
    protected void onNotice(Notice notice) {
        program.onNotice(notice);
    }

    @Override
    protected void onStopped(ActorRef<?> owner) {
        finishProgram(null);
    }

    private void finishProgram(@Nullable Throwable failure) {
        if (isLive()) {
            if (failure != null && !events.observed() && !isDueToShutdown(failure)) {
                Reporter.LOG.error("{} threw, and has ended", token.describe(), failure);
            }
            events.report(new Event.TaskEnded(token, failure));
            die();
        }
    }

    /** Shutdown fails the calls that wait, and a body that lets such a failure end it has done nothing wrong. */
    private boolean isDueToShutdown(Throwable failure) {
        return failure instanceof RmxException
                && CoordinatedShutdown.get(context.getSystem())
                        .getShutdownReason()
                        .isPresent();
    }

    @Override
    public @Nullable String objectionToDeletion(Caller by) {
        return activity.isInRegions() && by.actor().equals(token.ref())
                ? "a task cannot delete itself inside a region"
                : null;
    }

    @Override
    public boolean isDeletable() {
        return !activity.isInRegions();
    }

    @Override
    protected void windDown(Runnable done) {
        activity.windDown(done);
    }

    @Override
    protected void flush() {
        activity.abandon();
        suspenders.forEach(reply -> reply.refuse(Status.EXIST, "it has ended"));
        program.abandon();
        // These hear of the end only once the job has struck the task off, and so has room for another.
        awaitingEnd.forEach(reply -> replies.atLatestWhenGoing(() -> reply.ok(Done.done())));
    }

    @Override
    protected ObjectState inspect() {
        boolean asleep = activity.isAsleep();
        String state = suspensions > 0 ? (asleep ? "asleep-suspended" : "suspended") : (asleep ? "asleep" : "ready");
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        suspenders.forEach(r -> waiters.add(
                new ObjectState.Waiter(r.request().caller(), token.name() + " to leave its regions", false)));
        awaitingEnd.forEach(
                r -> waiters.add(new ObjectState.Waiter(r.request().caller(), "the end of " + token.name(), false)));
        return new Facts()
                .with("state", state)
                .with("priority", caller.priority())
                .state(token, waiters);
    }

    private final class Control implements TaskControl {
        @Override
        public Task task() {
            return token;
        }

        @Override
        public JobContext home() {
            return job;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
            if (isHeld()) {
                parked = () -> call(call, then);
            } else if (isLive()) {
                activity.acceptGrant();
                activity.begin(call, (Consumer<Answer<?>>) (Consumer<?>) then);
            }
        }

        @Override
        public void proceed(Runnable next) {
            if (isHeld()) {
                parked = next;
            } else if (isLive()) {
                activity.acceptGrant();
                next.run();
            }
        }

        @Override
        public @Nullable Grant takeGrant() {
            return activity.takeGrant();
        }

        @Override
        public void withdrawCall() {
            activity.withdraw();
        }

        @Override
        public void end(@Nullable Throwable failure) {
            proceed(() -> finishProgram(failure));
        }
    }
}
