package dev.rmx.nucleus.internal.task;

import akka.Done;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.FromObject;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.RegionCalls;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a task itself is doing: its one call, sleep or work in progress, and the regions that it has entered. */
final class TaskActivity {
    private final TaskActor task;
    private final TaskControl control;
    private final boolean relays;
    private final ArrayDeque<Region> regions = new ArrayDeque<>(2);

    /** The call that has no answer yet. */
    private @Nullable Request outstanding;

    /** What the latest answer granted, until the program goes on. */
    private @Nullable Grant unseen;

    private Alarm sleep = Alarm.NONE;
    /** A sleep, or work that has been set aside, ends through this if it is withdrawn. */
    private @Nullable Runnable cutShort;

    private boolean withdrawn;

    TaskActivity(TaskActor task, TaskControl control, boolean relays) {
        this.relays = relays;
        this.task = task;
        this.control = control;
    }

    @Nullable
    Request outstanding() {
        return outstanding;
    }

    boolean isInRegions() {
        return !regions.isEmpty() || (outstanding != null && RegionCalls.entersOrLeaves(outstanding.call()));
    }

    boolean isWorking() {
        return outstanding != null && outstanding.call() instanceof InternalCall.Compute;
    }

    /** A task that asks about itself is running, not waiting. */
    boolean isAsleep() {
        return sleep != Alarm.NONE
                || (outstanding != null
                        && !isWorking()
                        && !outstanding.call().target().equals(task.token));
    }

    void begin(Call<?> call, Consumer<Answer<?>> then) {
        withdrawn = false;
        make(call, then);
    }

    private void make(Call<?> call, Consumer<Answer<?>> then) {
        if (call instanceof Task.Act<?> act && act.target().equals(task.token)) {
            act(act, then);
        } else if (call instanceof Region.SendControl leave && !leave.target().equals(regions.peek())) {
            then.accept(Answers.failed(call, Status.CONTEXT, "it is not the region that the task entered last"));
        } else if (call instanceof Token.Delete delete
                && delete.target() instanceof Job job
                && wouldWaitForThisTask(job)) {
            then.accept(Answers.failed(call, Status.CONTEXT, "that would wait for the caller to leave its regions"));
        } else {
            outstanding = task.calls().call(task.caller(), call, answer -> onAnswer(answer, then));
        }
    }

    /** A job's actor is the parent of its objects' actors. */
    private boolean wouldWaitForThisTask(Job job) {
        return regions.stream()
                .anyMatch(region -> job.equals(task.job.job())
                        || region.ref().path().parent().equals(job.ref().path()));
    }

    private void act(Task.Act<?> act, Consumer<Answer<?>> then) {
        if (act instanceof Task.Perform<?> perform) {
            make(perform.call(), then);
        } else if (act instanceof Task.Sleep nap && !nap.duration().isNegative()) {
            cutShort = () -> then.accept(Answers.failed(nap, Status.FLUSHING, "withdrawn"));
            sleep = task.alarms().after(nap.duration(), () -> {
                endPause();
                then.accept(Answers.ok(nap, Done.done()));
            });
        } else if (act instanceof Task.Work work && !work.duration().isNegative()) {
            compute(work, work.duration(), then);
        } else if (act instanceof Task.Sleep || act instanceof Task.Work) {
            then.accept(Answers.failed(act, Status.PARAM, "a duration cannot be negative"));
        } else if (act instanceof Task.SendControl && regions.isEmpty()) {
            then.accept(Answers.failed(act, Status.CONTEXT, "it is in no region"));
        } else if (act instanceof Task.SendControl) {
            make(regions.element().sendControl(), then);
        }
    }

    private void compute(Task.Work work, Duration left, Consumer<Answer<?>> then) {
        make(new InternalCall.Compute(task.job.processor(), left), answer -> {
            if (!answer.isOk()) {
                then.accept(Answers.failed(work, answer.status(), answer.detail()));
            } else if (answer.get(Duration.class).isZero()) {
                then.accept(Answers.ok(work, Done.done()));
            } else if (withdrawn) {
                then.accept(Answers.failed(work, Status.FLUSHING, "withdrawn"));
            } else {
                cutShort = () -> then.accept(Answers.failed(work, Status.FLUSHING, "withdrawn"));
                control.proceed(() -> {
                    endPause();
                    compute(work, answer.get(Duration.class), then);
                });
            }
        });
    }

    private void endPause() {
        sleep.cancel();
        sleep = Alarm.NONE;
        cutShort = null;
    }

    private void onAnswer(Answer<?> answer, Consumer<Answer<?>> then) {
        outstanding = null;
        unseen = task.calls().takeGrant();
        if (answer.call().target() instanceof Region region && RegionCalls.entersOrLeaves(answer.call())) {
            if (answer.call() instanceof Region.SendControl) {
                regions.remove(region);
            } else if (answer.isOk()) {
                regions.push(region);
            }
            if (regions.isEmpty()) {
                task.leftAllRegions(() -> passOn(answer, then));
                return;
            }
        }
        passOn(answer, then);
    }

    /** A task that is being deleted still hears of a call that took effect, unless that effect is about to be undone. */
    private void passOn(Answer<?> answer, Consumer<Answer<?>> then) {
        if (task.isLive() || (answer.isOk() && (unseen == null || relays))) {
            then.accept(answer);
        }
    }

    @Nullable
    Grant takeGrant() {
        Grant taken = unseen;
        unseen = null;
        return taken;
    }

    /** The program is going on from its latest answer, so what that granted is its own. */
    void acceptGrant() {
        if (unseen != null) {
            unseen.accept();
            unseen = null;
        }
    }

    /** Ends the call, sleep or work in progress with E$FLUSHING, unless it is too late. */
    void withdraw() {
        withdrawn = true;
        Runnable end = cutShort;
        if (end != null) {
            endPause();
            end.run();
        } else if (outstanding != null) {
            task.calls().post(outstanding.withdraw());
        }
    }

    /** Leaves the queue that the task waits in, gives back what it never saw, and leaves its regions. */
    void windDown(Runnable done) {
        if (outstanding != null) {
            task.calls().call(outstanding.withdraw(), left -> giveBack(done));
        } else {
            giveBack(done);
        }
    }

    /** Waits for the grant to be back, so that it is there for whoever hears that the task has gone. */
    private void giveBack(Runnable done) {
        Grant grant = takeGrant();
        if (grant instanceof FromObject from) {
            grant.giveBack();
            task.calls().call(from.source().getType(), back -> leaveRegions(done));
        } else {
            leaveRegions(done);
        }
    }

    private void leaveRegions(Runnable done) {
        Region region = regions.poll();
        if (region == null) {
            done.run();
        } else {
            task.events.warn("ended inside " + region.describe() + ", which passes on");
            task.calls().call(task.caller(), region.sendControl(), left -> leaveRegions(done));
        }
    }

    /** Lets go of everything without waiting. Only after a crash of the task's actor is a call or region left. */
    void abandon() {
        endPause();
        withdraw();
        if (unseen != null) {
            unseen.giveBack();
        }
        regions.forEach(region -> region.sendControl().post(task.caller()));
    }
}
