package dev.rmx.devices.internal.os;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.LineEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The server's side of telnet (RFC 854), offering to echo (RFC 857) and to suppress go-ahead (RFC 858), which together
 * put a client in character mode, and asking for the window's size (RFC 1073). It keeps its state between chunks, so
 * packets may split anywhere.
 */
final class TelnetCodec implements Codec {
    private enum State {
        DATA,
        COMMAND,
        OPTION,
        SUBNEGOTIATION,
        SUBNEGOTIATION_COMMAND
    }

    private enum Agreement {
        OFF,
        ASKED,
        ON
    }

    private static final int SE = 240;
    private static final int NO_OPERATION = 241;
    private static final int BREAK = 243;
    private static final int INTERRUPT = 244;
    private static final int ABORT_OUTPUT = 245;
    private static final int ARE_YOU_THERE = 246;
    private static final int ERASE_CHARACTER = 247;
    private static final int ERASE_LINE = 248;
    private static final int SB = 250;
    private static final int WILL = 251;
    private static final int WONT = 252;
    private static final int DO = 253;
    private static final int DONT = 254;
    private static final int IAC = 255;
    private static final int ECHO = 1;
    private static final int SUPPRESS_GO_AHEAD = 3;
    private static final int WINDOW_SIZE = 31;
    private static final int RUBOUT = 0x7F;

    /** The option, and two bytes each for the columns and the rows. */
    private static final int WINDOW_SIZE_LENGTH = 5;

    private final Map<Integer, Agreement> ours =
            new HashMap<>(Map.of(ECHO, Agreement.ASKED, SUPPRESS_GO_AHEAD, Agreement.ASKED));
    private final Map<Integer, Agreement> theirs =
            new HashMap<>(Map.of(SUPPRESS_GO_AHEAD, Agreement.ASKED, WINDOW_SIZE, Agreement.ASKED));
    private final boolean controlHAsRubout;
    private final Bytes subnegotiation = new Bytes();
    private Optional<LineEvent.Resized> size = Optional.empty();
    private State state = State.DATA;
    private int verb;
    private boolean afterTypedReturn;
    private boolean afterSentReturn;

    TelnetCodec(boolean controlHAsRubout) {
        this.controlHAsRubout = controlHAsRubout;
    }

    @Override
    public ByteString greeting() {
        return ByteString.fromInts(
                IAC, WILL, ECHO, IAC, WILL, SUPPRESS_GO_AHEAD, IAC, DO, SUPPRESS_GO_AHEAD, IAC, DO, WINDOW_SIZE);
    }

    @Override
    public ByteString noOperation() {
        return ByteString.fromInts(IAC, NO_OPERATION);
    }

    @Override
    public Optional<LineEvent.Resized> takeSize() {
        Optional<LineEvent.Resized> reported = size;
        size = Optional.empty();
        return reported;
    }

    @Override
    public ByteString decode(ByteString arrived, Bytes replies) {
        Bytes keys = new Bytes();
        for (byte each : arrived.toArrayUnsafe()) {
            int code = each & 0xFF;
            state = switch (state) {
                case DATA -> code == IAC ? State.COMMAND : key(code, keys);
                case COMMAND -> command(code, keys, replies);
                case OPTION -> option(code, replies);
                case SUBNEGOTIATION -> code == IAC ? State.SUBNEGOTIATION_COMMAND : parameter(code);
                case SUBNEGOTIATION_COMMAND -> code == SE ? endSubnegotiation() : parameter(code);
            };
        }
        return keys.copy();
    }

    /** A Return is taken at once, so that a bare CR need not wait; the LF or NUL that may follow is dropped. */
    private State key(int code, Bytes keys) {
        if (!afterTypedReturn || (code != '\n' && code != 0)) {
            keys.add(controlHAsRubout && code == '\b' ? RUBOUT : code);
        }
        afterTypedReturn = code == '\r';
        return State.DATA;
    }

    private State command(int code, Bytes keys, Bytes replies) {
        verb = code;
        return switch (code) {
            case IAC -> key(IAC, keys);
            case WILL, WONT, DO, DONT -> State.OPTION;
            case SB -> State.SUBNEGOTIATION;
            case BREAK, INTERRUPT -> key(0x03, keys);
            case ABORT_OUTPUT -> key(0x0F, keys);
            case ERASE_CHARACTER -> key(RUBOUT, keys);
            case ERASE_LINE -> key(0x18, keys);
            case ARE_YOU_THERE -> {
                replies.add("\r\n[yes]\r\n");
                yield State.DATA;
            }
            // The rest ask for nothing. Synch's data mark is one: Java cannot see where urgent data begins.
            default -> State.DATA;
        };
    }

    /** One byte more than the longest that is understood is kept, to show that this one is longer. */
    private State parameter(int code) {
        if (subnegotiation.size() <= WINDOW_SIZE_LENGTH) {
            subnegotiation.add(code);
        }
        return State.SUBNEGOTIATION;
    }

    private State endSubnegotiation() {
        if (subnegotiation.size() == WINDOW_SIZE_LENGTH && subnegotiation.get(0) == WINDOW_SIZE) {
            size = Optional.of(new LineEvent.Resized(
                    subnegotiation.get(1) << 8 | subnegotiation.get(2),
                    subnegotiation.get(3) << 8 | subnegotiation.get(4)));
        }
        subnegotiation.clear();
        return State.DATA;
    }

    /** Only a change is answered, and an answer to our own request is not, so that no two ends can loop. */
    private State option(int option, Bytes replies) {
        boolean aboutUs = verb == DO || verb == DONT;
        boolean wanted = verb == DO || verb == WILL;
        Map<Integer, Agreement> side = aboutUs ? ours : theirs;
        Agreement before = side.get(option);
        boolean agreed = wanted && before != null;
        if (before != null) {
            side.put(option, agreed ? Agreement.ON : Agreement.OFF);
        }
        if (wanted ? before == null || before == Agreement.OFF : before == Agreement.ON) {
            replies.add(IAC);
            replies.add(aboutUs ? (agreed ? WILL : WONT) : (agreed ? DO : DONT));
            replies.add(option);
        }
        return State.DATA;
    }

    @Override
    public ByteString encode(ByteString output) {
        Bytes encoded = new Bytes();
        for (byte each : output.toArrayUnsafe()) {
            int code = each & 0xFF;
            if (afterSentReturn && code != '\n') {
                encoded.add(0);
            }
            if (code == IAC) {
                encoded.add(IAC);
            }
            encoded.add(code);
            afterSentReturn = code == '\r';
        }
        return encoded.copy();
    }
}
