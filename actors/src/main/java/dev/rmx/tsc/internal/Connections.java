package dev.rmx.tsc.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.internal.core.ConnectionState;
import dev.rmx.tsc.internal.core.Discipline;
import dev.rmx.tsc.internal.core.Operation;
import dev.rmx.tsc.internal.core.Outcome;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A terminal's connections: which exist, how each is open, and which came from the device connection. */
final class Connections {
    static final class Member {
        final ConnectionState state;
        private final boolean ofDevice;
        private @Nullable Opening opening;

        private Member(ConnectionState state, boolean ofDevice) {
            this.state = state;
            this.ofDevice = ofDevice;
        }

        /** Why the connection cannot make a request of this kind, or null. */
        @Nullable
        String objection(Operation.Kind kind) {
            if (opening == null) {
                return NOT_OPEN;
            }
            return switch (kind) {
                case READ, READ_LINE -> opening.reads() ? null : NOT_OPEN + " for reading";
                case WRITE, VERBATIM, PRINT -> opening.writes() ? null : NOT_OPEN + " for writing";
                case LOCK, UNLOCK, SPECIAL -> null;
            };
        }
    }

    private static final String NOT_OPEN = "the connection is not open";
    private static final Outcome OK = Outcome.of(Status.OK, "");

    private final ObjectActor<?> terminal;
    private final Discipline discipline;
    private final Map<ActorRef<?>, Member> members = new LinkedHashMap<>(2);
    private final Opening.Tally tally = new Opening.Tally();
    private @Nullable DeviceConnection device;

    Connections(ObjectActor<?> terminal, Discipline discipline) {
        this.terminal = terminal;
        this.discipline = discipline;
    }

    int size() {
        return members.size();
    }

    @Nullable
    Member get(ActorRef<?> connection) {
        return members.get(connection);
    }

    Outcome open(Member member, Opening opening) {
        String clash = tally.clash(opening);
        if (member.opening != null) {
            return Outcome.of(Status.CONTEXT, "the connection is open already");
        } else if (clash != null) {
            return Outcome.of(Status.SHARE, clash);
        }
        member.opening = opening;
        tally.count(opening, 1);
        return OK;
    }

    Outcome close(Member member) {
        if (member.opening == null) {
            return Outcome.of(Status.CONTEXT, NOT_OPEN);
        }
        tally.count(member.opening, -1);
        member.opening = null;
        discipline.close(member.state);
        return OK;
    }

    Outcome register(Registration call) {
        if (call instanceof Registration.Enrol enrol) {
            return enrol(enrol);
        } else if (call instanceof Registration.Attach attach) {
            return attach(attach.device());
        } else if (call instanceof Registration.Leave leave) {
            remove(leave.connection().ref());
        } else if (call instanceof Registration.Detach detach && detach.device().equals(device)) {
            if (!detach.hard() && !files().isEmpty()) {
                return Outcome.of(Status.CONTEXT, files().get(0).describe() + " still uses it");
            }
            detach();
        }
        return OK;
    }

    /** A connection that crashes has no time to leave, and must not keep the lock. */
    void stopped(ActorRef<?> actor) {
        if (device != null && device.ref().equals(actor)) {
            detach();
        }
        remove(actor);
    }

    private Outcome enrol(Registration.Enrol enrol) {
        if (enrol.device() != null && !enrol.device().equals(device)) {
            return Outcome.of(Status.EXIST, terminal.token.describe() + " has been detached");
        }
        Member member = new Member(discipline.connect(enrol.connection()), enrol.device() != null);
        Outcome opened = enrol.opening() == null ? OK : open(member, enrol.opening());
        if (opened.status() == Status.OK) {
            members.put(enrol.connection().ref(), member);
            terminal.watch(enrol.connection().ref());
        }
        return opened;
    }

    private Outcome attach(DeviceConnection attached) {
        if (device != null) {
            return Outcome.of(Status.CONTEXT, terminal.token.describe() + " is attached already, as " + device.name());
        }
        device = attached;
        terminal.watch(attached.ref());
        return OK;
    }

    private void detach() {
        device = null;
        for (Token file : files()) {
            remove(file.ref());
            terminal.calls().post(file.delete());
        }
    }

    private void remove(ActorRef<?> connection) {
        Optional.ofNullable(members.remove(connection)).ifPresent(this::close);
    }

    /** The connections made from the device connection. The lock's holder is last, so that none runs before it goes. */
    private List<Token> files() {
        return members.values().stream()
                .filter(member -> member.ofDevice)
                .sorted(Comparator.comparing(member -> member.state == discipline.queue.holder()))
                .map(member -> member.state.token)
                .toList();
    }
}
