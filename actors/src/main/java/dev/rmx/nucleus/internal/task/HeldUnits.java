package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Semaphore;
import java.util.LinkedHashMap;
import java.util.Map;

/** The units that a body has received and not yet sent, by semaphore. */
final class HeldUnits {
    /** A task that only ever takes signals, from one new semaphore after another, must not grow without end. */
    private static final int MOST_SEMAPHORES = 256;

    private final Map<Semaphore, Long> held = new LinkedHashMap<>(2);

    /** Books a call that has succeeded. */
    void book(Call<?> call) {
        if (call instanceof Semaphore.ReceiveUnits receive) {
            held.merge(receive.target(), (long) receive.units(), Long::sum);
            if (held.size() > MOST_SEMAPHORES) {
                held.remove(held.keySet().iterator().next());
            }
        } else if (call instanceof Semaphore.SendUnits send) {
            held.computeIfPresent(send.target(), (unused, units) -> units > send.units() ? units - send.units() : null);
        }
    }

    boolean areReturnedBy(Call<?> call) {
        return call instanceof Semaphore.SendUnits send
                && send.units() > 0
                && send.units() <= held.getOrDefault(send.target(), 0L);
    }
}
