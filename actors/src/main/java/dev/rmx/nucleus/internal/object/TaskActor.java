package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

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
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task. Every call its program makes passes through here, which is how it is suspended or deleted at its next call,
 * and how a change of priority or a deletion follows it into the queue where it waits.
 */
final class TaskActor extends LegacyObjectActor<Task> {
    private static final int MOST_SUSPENSIONS = 255;
    private static final int NOT_RAISED = 255;

    private final TaskProgram program;
    private final Control control = new Control();
    private final TaskActivity activity = new TaskActivity(this, control);

    /** Requests to suspend, put off until the task is out of all regions. */
    private final List<Request> suspenders = new ArrayList<>(0);

    private final List<Request> mourners = new ArrayList<>(0);
    private boolean dormant;
    private int ownPriority;
    private int raisedTo = NOT_RAISED;
    private int suspensions;
    private Caller caller;

    /** What a suspended task does when it is resumed. */
    private @Nullable Runnable parked;
    /** Holds the task as a suspension does, while it hears that it has left its last region. */
    private boolean leavingRegions;

    TaskActor(ObjectArgs<Task> birth, TaskPlan plan) {
        super(birth);
        program = plan.program();
        dormant = plan.dormant();
        ownPriority = plan.priority() == 0 ? home.maxPriority() : plan.priority();
        caller = new Caller(
                token.name(), ownPriority, context.getSelf(), context.getSelf().narrow(), true);
    }

    @Override
    protected void onStart(Request creation) {
        answer(creation, token);
        if (program instanceof ProxyProgram proxy) {
            proxy.bind(this, control);
        } else if (!dormant) {
            after(Duration.ZERO, this::startProgram);
        }
    }

    private void startProgram() {
        remark("starts");
        control.proceed(() -> program.start(control));
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Task.Suspend) {
            suspend(request);
        } else if (call instanceof Task.Resume) {
            resume(request);
        } else if (call instanceof Task.GetPriority) {
            answer(request, caller.priority());
        } else if (call instanceof Task.SetPriority set) {
            if (allowsPriority(request, home, set.priority())) {
                ownPriority = set.priority() == 0 ? home.maxPriority() : set.priority();
                applyPriority(() -> answer(request));
            }
        } else if (call instanceof InternalCall.Raise raise) {
            raisedTo = activity.isInRegions() ? Math.min(raisedTo, raise.priority()) : NOT_RAISED;
            applyPriority(() -> answer(request));
        } else if (call instanceof Task.AwaitEnd) {
            mourners.add(request);
        } else if (call instanceof InternalCall.Start) {
            start(request);
        } else if (!(call instanceof Task.Act)) {
            refuseKind(request);
        } else if (!program.offer(request)) {
            refuse(request, Status.CONTEXT, "it has a body, which alone acts for it");
        }
    }

    private void start(Request request) {
        if (dormant) {
            dormant = false;
            answer(request);
            startProgram();
        } else {
            refuse(request, Status.STATE, "it has already started");
        }
    }

    private void suspend(Request request) {
        if (suspensions + suspenders.size() == MOST_SUSPENSIONS) {
            refuse(request, Status.LIMIT, "it is already suspended 255 times");
        } else if (!activity.isInRegions()) {
            suspensions++;
            if (activity.isWorking()) {
                callBeforeLeaving(requireNonNull(activity.outstanding()).withdraw(), () -> answer(request));
            } else {
                answer(request);
            }
        } else if (request.caller().actor().equals(token.ref())) {
            refuse(request, Status.CONTEXT, "a task cannot suspend itself inside a region");
        } else {
            suspenders.add(request);
        }
    }

    private void resume(Request request) {
        if (suspensions == 0) {
            refuse(request, Status.STATE, "it is not suspended");
            return;
        }
        answer(request);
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
            next.run();
        }
    }

    private void applyPriority(Runnable done) {
        int priority = Math.min(ownPriority, raisedTo);
        boolean changed = priority != caller.priority();
        if (changed) {
            caller = caller.withPriority(priority);
            remark("has priority " + priority);
        }
        Request outstanding = activity.outstanding();
        if (changed && outstanding != null) {
            callBeforeLeaving(new InternalCall.Move(outstanding, priority), done);
        } else {
            done.run();
        }
    }

    /** The task as the maker of its own calls, at its present priority. */
    Caller caller() {
        return caller;
    }

    @Override
    protected void onAnswer(Answer<?> answer) {
        activity.onAnswer(answer);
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
            suspenders.forEach(this::answer);
            suspenders.clear();
        }
        retryDeletion();
        unpark();
    }

    void withdrawCall() {
        activity.withdraw();
    }

    @Override
    protected void withdraw(Request request) {
        if (suspenders.remove(request) || mourners.remove(request)) {
            refuse(request, Status.FLUSHING, "withdrawn");
        } else {
            program.withdraw(request);
        }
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
            if (failure != null && !observed() && !isDueToShutdown(failure)) {
                LOG.error("{} threw, and has ended", token.describe(), failure);
            }
            report(new Event.TaskEnded(token, failure));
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
    protected @Nullable String objectionToDeletion(Caller by) {
        return activity.isInRegions() && by.actor().equals(token.ref())
                ? "a task cannot delete itself inside a region"
                : null;
    }

    @Override
    protected boolean isDeletable() {
        return !activity.isInRegions();
    }

    @Override
    protected void windDown(Runnable done) {
        activity.windDown(done);
    }

    @Override
    protected void flush() {
        activity.abandon();
        suspenders.forEach(request -> refuse(request, Status.EXIST, "it has ended"));
        program.abandon();
    }

    @Override
    void gone() {
        mourners.forEach(this::answer);
        mourners.clear();
    }

    @Override
    protected ObjectState inspect() {
        boolean asleep = activity.isAsleep();
        String state = suspensions > 0 ? (asleep ? "asleep-suspended" : "suspended") : (asleep ? "asleep" : "ready");
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        suspenders.forEach(
                r -> waiters.add(new ObjectState.Waiter(r.caller(), token.name() + " to leave its regions", false)));
        mourners.forEach(r -> waiters.add(new ObjectState.Waiter(r.caller(), "the end of " + token.name(), false)));
        return state(waiters, "state", state, "priority", caller.priority());
    }

    private final class Control implements TaskControl {
        @Override
        public Task task() {
            return token;
        }

        @Override
        public JobContext home() {
            return home;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
            if (isHeld()) {
                parked = () -> call(call, then);
            } else if (isLive()) {
                activity.begin(call, (Consumer<Answer<?>>) (Consumer<?>) then);
            }
        }

        @Override
        public void proceed(Runnable next) {
            if (isHeld()) {
                parked = next;
            } else if (isLive()) {
                next.run();
            }
        }

        @Override
        public void end(@Nullable Throwable failure) {
            proceed(() -> finishProgram(failure));
        }
    }
}
