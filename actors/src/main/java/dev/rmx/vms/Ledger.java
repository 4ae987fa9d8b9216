package dev.rmx.vms;

import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.terminal.internal.QueueLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Books each request in and out of a terminal, so that each is counted, reported and answered exactly once. */
final class Ledger {
    private final Token terminal;
    private final @Nullable Observer observer;
    private final QueueLimits limits;
    private final BiConsumer<Request, Object> answer;
    private final Map<Long, Packet> open = new LinkedHashMap<>(2);
    private long lastId;

    Ledger(Token terminal, Kernel kernel, BiConsumer<Request, Object> answer) {
        this.terminal = terminal;
        this.observer = kernel.observer();
        this.limits = new QueueLimits(kernel.settings());
        this.answer = answer;
    }

    /** Takes the request in, or ends it with SS$_EXQUOTA and returns null. */
    @Nullable
    Packet admit(Request request, DriverCall.Submit submit) {
        Packet packet = new Packet(++lastId, request, submit);
        if (!limits.admit(packet.size())) {
            answer.accept(request, IoStatusBlock.of(VmsStatus.EXQUOTA));
            return null;
        }
        open.put(packet.id(), packet);
        if (observer != null) {
            String what = packet.isRead() ? "read" : packet.isWrite() ? "write" : "mode";
            observer.on(new Event.IoQueued(terminal, packet.id(), submit.channel(), submit.by(), what));
        }
        return packet;
    }

    void begin(Packet packet) {
        if (observer != null) {
            observer.on(new Event.IoServed(terminal, packet.id()));
        }
    }

    void finish(Packet packet, VmsStatus status) {
        finish(packet, IoStatusBlock.of(status));
    }

    void finish(Packet packet, IoStatusBlock result) {
        if (open.remove(packet.id()) != null) {
            limits.release(packet.size());
            if (observer != null) {
                observer.on(
                        new Event.IoDone(terminal, packet.id(), result.status().toString()));
            }
            answer.accept(packet.request(), result);
        }
    }

    void finishAll(VmsStatus status) {
        List.copyOf(open.values()).forEach(packet -> finish(packet, status));
    }

    /** Takes the chosen requests out of a queue or a map's values, and ends them. */
    void finishIf(Collection<Packet> packets, Predicate<Packet> chosen, VmsStatus status) {
        packets.stream().filter(chosen).forEachOrdered(packet -> finish(packet, status));
        packets.removeIf(chosen);
    }

    List<ObjectState.Waiter> waiters() {
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        for (Packet packet : open.values()) {
            String what = packet.isRead() ? "input" : packet.isWrite() ? "output" : "its turn";
            waiters.add(new ObjectState.Waiter(packet.submit().by(), what + " at " + terminal.name(), false));
        }
        return waiters;
    }
}
