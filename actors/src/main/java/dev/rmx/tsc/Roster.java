package dev.rmx.tsc;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.internal.core.Discipline;
import dev.rmx.tsc.internal.core.Io;
import dev.rmx.tsc.internal.core.Session;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A terminal's connections: which exist, how each is open, and which came from the device connection. */
final class Roster {
    static final class Member {
        final Session session;
        final boolean ofDevice;

        @Nullable
        Opening opening;

        private Member(Session session, boolean ofDevice) {
            this.session = session;
            this.ofDevice = ofDevice;
        }

        /** Why the connection cannot make a request of this kind, or null. */
        @Nullable
        String objection(Io.Kind kind) {
            if (opening == null) {
                return "the connection is not open";
            } else if (kind.lane == Io.Lane.INPUT) {
                return opening.mode().reads() ? null : "the connection is not open for reading";
            }
            boolean writes = kind.lane == Io.Lane.OUTPUT && kind != Io.Kind.LOCK && kind != Io.Kind.UNLOCK;
            return writes && !opening.mode().writes() ? "the connection is not open for writing" : null;
        }
    }

    private final Discipline discipline;
    private final Map<ActorRef<?>, Member> members = new LinkedHashMap<>(2);
    private final Opening.Tally tally = new Opening.Tally();

    @Nullable
    DeviceConnection device;

    Roster(Discipline discipline) {
        this.discipline = discipline;
    }

    int size() {
        return members.size();
    }

    @Nullable
    Member get(ActorRef<?> connection) {
        return members.get(connection);
    }

    Member add(TscConnection connection, boolean ofDevice) {
        Member member = new Member(discipline.newSession(connection), ofDevice);
        members.put(connection.ref(), member);
        return member;
    }

    void remove(ActorRef<?> connection) {
        Member member = members.remove(connection);
        if (member != null) {
            close(member);
        }
    }

    @Nullable
    String clash(Opening opening) {
        return tally.clash(opening);
    }

    void open(Member member, Opening opening) {
        member.opening = opening;
        tally.count(opening, 1);
    }

    void close(Member member) {
        if (member.opening != null) {
            tally.count(member.opening, -1);
            member.opening = null;
            discipline.close(member.session);
        }
    }

    /** The connections made from the device connection. The lock's holder is last, so that none runs before it goes. */
    List<Token> files() {
        return members.values().stream()
                .filter(member -> member.ofDevice)
                .sorted(Comparator.comparing(member -> member.session == discipline.queue.holder()))
                .map(member -> member.session.connection)
                .toList();
    }
}
