package dev.rmx.nucleus.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task. Every call its program makes passes through here, which is how it is suspended or deleted at its next call,
 * and how a change of priority or a deletion follows it into the queue where it waits.
 */
final class TaskActor extends ObjectActor<Task> {
    private static final int MOST_SUSPENSIONS = 255;
    private static final int NOT_RAISED = 255;

    private final TaskProgram program;
    private final Control control = new Control();
    private final ArrayDeque<Region> regions = new ArrayDeque<>(2);

    /** Requests to suspend, put off until the task is out of all regions. */
    private final List<Request> suspenders = new ArrayList<>(0);

    private final List<Request> mourners = new ArrayList<>(0);
    private boolean dormant;
    private int ownPriority;
    private int raisedTo = NOT_RAISED;
    private int suspensions;
    private Caller caller;

    /** The call that has no answer yet, and what to do with that answer. */
    private @Nullable Request outstanding;

    private Consumer<Answer<?>> continuation = unused -> {};
    private long callsMade;
    private @Nullable Alarm sleep;

    /** What a suspended task does when it is resumed. */
    private @Nullable Runnable parked;

    TaskActor(Birth<Task> birth, TaskPlan plan) {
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
        } else if (call instanceof Internal.Raise raise) {
            raisedTo = isInRegions() ? Math.min(raisedTo, raise.priority()) : NOT_RAISED;
            applyPriority(() -> answer(request));
        } else if (call instanceof Task.AwaitEnd) {
            mourners.add(request);
        } else if (call instanceof Internal.Start) {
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
        } else if (!isInRegions()) {
            suspensions++;
            if (outstanding != null && outstanding.call() instanceof Internal.Compute) {
                callBeforeLeaving(outstanding.withdraw(), () -> answer(request));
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
        if (--suspensions == 0 && parked != null) {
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
        if (changed && outstanding != null) {
            callBeforeLeaving(new Internal.Move(outstanding, priority), done);
        } else {
            done.run();
        }
    }

    private boolean isInRegions() {
        return !regions.isEmpty() || (outstanding != null && outstanding.call() instanceof Region.RegionCall);
    }

    private void make(Call<?> call, Consumer<Answer<?>> then) {
        if (call instanceof Task.Act<?> act && act.target().equals(token)) {
            act(act, then);
        } else if (call instanceof Region.SendControl leave && !leave.target().equals(regions.peek())) {
            then.accept(Answers.failed(call, Status.CONTEXT, "it is not the region that the task entered last"));
        } else {

            outstanding = new Request(call, caller, - ++callsMade);
            continuation = then;
            call.target().ref().tell(outstanding);
        }
    }

    private void act(Task.Act<?> act, Consumer<Answer<?>> then) {
        if (act instanceof Task.Perform<?> perform) {
            make(perform.call(), then);
        } else if (act instanceof Task.Sleep nap && !nap.duration().isNegative()) {
            sleep = after(nap.duration(), () -> {
                sleep = null;
                then.accept(Answers.ok(nap, Done.done()));
            });
        } else if (act instanceof Task.Work work && !work.duration().isNegative()) {
            compute(work, work.duration(), then);
        } else if (!(act instanceof Task.SendControl)) {
            then.accept(Answers.failed(act, Status.PARAM, "a duration cannot be negative"));
        } else if (regions.isEmpty()) {
            then.accept(Answers.failed(act, Status.CONTEXT, "it is in no region"));
        } else {
            make(regions.element().sendControl(), then);
        }
    }

    private void compute(Task.Work work, Duration left, Consumer<Answer<?>> then) {
        make(new Internal.Compute(home.processor(), left), answer -> {
            if (!answer.isOk()) {
                then.accept(Answers.failed(work, answer.status(), answer.detail()));
            } else if (answer.get(Duration.class).isZero()) {
                then.accept(Answers.ok(work, Done.done()));
            } else {
                control.proceed(() -> compute(work, answer.get(Duration.class), then));
            }
        });
    }

    @Override
    protected void onAnswer(Answer<?> answer) {
        if (outstanding == null || outstanding.tag() != answer.tag()) {
            return;
        }
        outstanding = null;
        if (answer.call() instanceof Region.RegionCall call) {
            if (call instanceof Region.SendControl) {
                regions.remove(call.target());
            } else if (answer.isOk()) {
                regions.push(call.target());
            }
            if (regions.isEmpty()) {
                leftAllRegions();
            }
        }
        if (isLive() || answer.isOk()) {
            continuation.accept(answer);
        }
    }

    private void leftAllRegions() {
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
    }

    /** Takes the outstanding call out of its queue, if it still waits there. */
    void withdrawCall() {
        if (outstanding != null) {
            outstanding.withdraw().post(asCaller());
        }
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
            if (failure != null && !observed()) {
                LOG.error("{} threw, and has ended", token.describe(), failure);
            }
            report(new Event.TaskEnded(token, failure));
            die();
        }
    }

    @Override
    protected @Nullable String objectionToDeletion(Caller by) {
        return isInRegions() && by.actor().equals(token.ref()) ? "a task cannot delete itself inside a region" : null;
    }

    @Override
    protected boolean isDeletable() {
        return !isInRegions();
    }

    @Override
    protected void windDown(Runnable done) {
        if (outstanding == null) {
            leaveRegions(done);
        } else {
            call(outstanding.withdraw(), withdrawn -> leaveRegions(done));
        }
    }

    private void leaveRegions(Runnable done) {
        Region region = regions.poll();
        if (region == null) {
            done.run();
        } else {
            warn("ended inside " + region.describe() + ", which passes on");
            call(caller, region.sendControl(), left -> leaveRegions(done));
        }
    }

    @Override
    protected void flush() {
        if (sleep != null) {
            sleep.cancel();
        }
        // Only after a crash of this actor is anything still held.
        withdrawCall();
        regions.forEach(region -> region.sendControl().post(caller));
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
        boolean asleep = sleep != null || (outstanding != null && !(outstanding.call() instanceof Internal.Compute));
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
        public Home home() {
            return home;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
            if (suspensions > 0) {
                parked = () -> call(call, then);
            } else if (isLive()) {
                make(call, (Consumer<Answer<?>>) (Consumer<?>) then);
            }
        }

        @Override
        public void proceed(Runnable next) {
            if (suspensions > 0) {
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
