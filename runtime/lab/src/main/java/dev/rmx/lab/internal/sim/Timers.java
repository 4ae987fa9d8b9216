package dev.rmx.lab.internal.sim;

import dev.rmx.lab.internal.sim.VirtualScheduler.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import scala.util.control.NonFatal;

/**
 * Makes steps of due timers. Akka's scheduler has one thread, so timers fire in the order of their times. Those of one
 * instant race, but for those that one actor set together and that run on that thread, which keep their order.
 */
final class Timers implements VirtualScheduler.Listener {
    /** The stream operators that set timers and also read {@code System.nanoTime}. */
    private static final Pattern READS_WALL_CLOCK = Pattern.compile(
            "\\.stream\\.\\w+\\.(?:fusing\\.|Timers\\$)?(Throttle|Idle\\w*|BackpressureTimeout|Delay|DropWithin|RestartWithBackoff\\w*)(?:\\$|$)");

    private final Engine engine;

    /** What the timers of earlier instants have sent. It is in flight only after a jump of the clock. */
    private CausalPast sentEarlier = CausalPast.NONE;

    private int unfired;

    Timers(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void onSet(Timer timer) {
        if (!engine.system.interceptor.isDriving()) {
            return;
        }
        Node owner = engine.current;
        timer.owner = owner;
        timer.past = owner.past;
        engine.uses.setTimer(timer);
        if (owner.role() == Node.Role.AKKA) {
            noteWallClock();
        }
        if (timer.isDirect && !owner.isRuntime()) {
            engine.askReplies.intercept(timer);
        }
    }

    @Override
    public void onCancel(Timer timer) {
        if (engine.system.interceptor.isDriving()) {
            engine.uses.cancelledTimer(timer);
        } else {
            engine.system.interceptor.onForeignTimer();
        }
    }

    @Override
    public void onShared(String what) {
        if (engine.system.interceptor.isDriving()) {
            engine.uses.footprint.write(Footprint.resourceOf(what));
        }
    }

    /** The runtime's own timers of no delay stay steps, as saved schedules have them. */
    @Override
    public boolean runsAtOnce() {
        return engine.system.interceptor.isDriving() && !engine.current.isRuntime();
    }

    private void noteWallClock() {
        StackWalker.getInstance()
                .walk(frames -> frames.limit(16)
                        .map(frame -> READS_WALL_CLOCK.matcher(frame.getClassName()))
                        .filter(Matcher::find)
                        .findFirst())
                .ifPresent(operator -> engine.outOfReach.add(OutOfReach.wallClock(operator.group(1))));
    }

    /** Whether some timer's time has come and it has not fired, so that the clock must not move. */
    boolean isBehind() {
        return unfired > 0;
    }

    void postDue() {
        Timer timer = engine.clock.takeDue();
        if (timer == null) {
            return;
        }
        List<Channel> direct = new ArrayList<>();
        for (; timer != null; timer = engine.clock.takeDue()) {
            Channel channel = channelFor(timer, direct);
            engine.inFlight.add(
                    engine.inFlight.letter(channel, Channel.Kind.TIMER, timer, timer.past.with(sentEarlier)));
            unfired++;
        }
    }

    private Channel channelFor(Timer timer, List<Channel> direct) {
        if (timer.isDirect) {
            for (Channel channel : direct) {
                Timer first = (Timer) channel.message();
                if (first.owner == timer.owner && first.setAt == timer.setAt && channel.position >= 0) {
                    return channel;
                }
            }
        }
        Node owner = timer.owner == null ? engine.script : timer.owner;
        String name = timer.owner == null
                ? "timer"
                : owner.role() == Node.Role.TIMER ? owner.name() : owner.name() + "/timer";
        Node node = engine.actors.newSender(Node.Role.TIMER, name, owner);
        node.past = CausalPast.NONE;
        Channel channel = engine.inFlight.newChannel(node, node);
        if (timer.isDirect) {
            direct.add(channel);
        }
        return channel;
    }

    void fire(Node node, Timer timer) {
        unfired--;
        engine.uses.usedTimer(timer);
        try {
            engine.delivery.call(node, timer::fire);
        } catch (RuntimeException | Error thrown) {
            if (!NonFatal.apply(thrown)) {
                throw thrown;
            }
            engine.watcher.onCrash(node, thrown);
        }
        if (engine.rules.earlyTimeouts()) {
            sentEarlier = sentEarlier.with(node.past);
        }
    }
}
