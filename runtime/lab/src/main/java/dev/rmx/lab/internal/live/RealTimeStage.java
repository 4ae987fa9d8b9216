package dev.rmx.lab.internal.live;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.Device;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.TerminalActor;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** A run whose clock follows the wall's, so that a person at a real line can take part. */
final class RealTimeStage extends LiveStage {
    /** How long output that is still on its way to a real line may take once the script has ended. */
    private static final long FLUSH_NANOS = 3_000_000_000L;

    private static final long DEVICE_NANOS = 20_000_000;

    private final AtomicBoolean sentSinceSettling = new AtomicBoolean();
    private final Map<String, Device> devices;
    private final Set<String> linesUp = ConcurrentHashMap.newKeySet();
    private final Set<Terminal> attached = ConcurrentHashMap.newKeySet();
    private final long start = System.nanoTime();

    RealTimeStage(LiveSystem live, Observer observer, Map<String, Device> devices) {
        super(live, observer, () -> {});
        this.devices = devices;
    }

    @Override
    void observe(Event event) {
        if (event.source() instanceof Terminal terminal && devices.containsKey(terminal.name())) {
            if (event instanceof Event.Sent) {
                sentSinceSettling.set(true);
            } else if (event instanceof Event.Created) {
                attached.add(terminal);
                linesUp.add(terminal.name());
            } else if (event instanceof Event.Deleted
                    || (event instanceof Event.Remarked remark && remark.text().equals(TerminalActor.LINE_LOST))) {
                linesUp.remove(terminal.name());
            }
        }
    }

    @Override
    public Device device(String terminal) {
        return Objects.requireNonNullElseGet(devices.get(terminal), () -> super.device(terminal));
    }

    @Override
    void whileBusy() {
        live.clock.moveTo(System.nanoTime() - start);
        fireDue();
    }

    /** A real device takes a moment over its bytes, and the script's next check must not come before that. */
    @Override
    public void settle() {
        do {
            if (sentSinceSettling.getAndSet(false)) {
                LockSupport.parkNanos(DEVICE_NANOS);
            }
            whileBusy();
            super.settle();
        } while (sentSinceSettling.get());
    }

    /** While a real line is up, a key may come at any moment, so nothing is ever stuck. */
    @Override
    public boolean advance(long limit) {
        boolean mayHappen = !linesUp.isEmpty() || live.clock.nextDue() != VirtualScheduler.NEVER;
        if (limit == VirtualScheduler.NEVER ? !mayHappen : nanos() >= limit) {
            return false;
        }
        LockSupport.parkNanos(POLL_NANOS);
        moveTo(Math.min(limit, System.nanoTime() - start));
        return true;
    }

    @Override
    void finish() {
        CountDownLatch flushed = new CountDownLatch(attached.size());
        ActorRef<Answer<?>> counter = spawn(
                Behaviors.receiveMessage(answer -> {
                    flushed.countDown();
                    return Behaviors.same();
                }),
                "flush",
                Props.empty());
        attached.forEach(terminal -> terminal.drain().tell(Caller.of(counter)));
        long until = System.nanoTime() - start + FLUSH_NANOS;
        while (flushed.getCount() > 0 && advance(until)) {
            // Paced output needs its timers.
        }
    }
}
