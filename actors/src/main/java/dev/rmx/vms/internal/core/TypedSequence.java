package dev.rmx.vms.internal.core;

import dev.rmx.devices.internal.Bytes;

/** The escape sequence that is being typed, if any. */
final class TypedSequence {
    static final int NO_ARROW = -1;

    final Bytes bytes = new Bytes();
    private EscapeState state = EscapeState.NONE;

    boolean isOpen() {
        return state.isOpen();
    }

    boolean isBad() {
        return state == EscapeState.BAD;
    }

    /** Returns the control key that means the same, if this byte completes the up, right or left arrow. */
    int add(int key) {
        boolean afterIntroducer = isAfterIntroducer();
        state = state.next(key);
        bytes.add(key);
        return switch (afterIntroducer ? key : 0) {
            case 'A' -> Ascii.CTRL_B;
            case 'C' -> Ascii.CTRL_F;
            case 'D' -> Ascii.CTRL_D;
            default -> NO_ARROW;
        };
    }

    boolean mayBecomeArrow() {
        return state == EscapeState.AFTER_ESC || isAfterIntroducer();
    }

    /** Keeps no more of the sequence than it takes to find its end. */
    void ignore() {
        if (!isOpen()) {
            clear();
        } else if (bytes.size() > 3) {
            bytes.removeLast();
        }
    }

    void clear() {
        state = EscapeState.NONE;
        bytes.clear();
    }

    private boolean isAfterIntroducer() {
        return state == EscapeState.PARAMETERS && bytes.size() == (bytes.get(0) == Ascii.CSI ? 1 : 2);
    }
}
