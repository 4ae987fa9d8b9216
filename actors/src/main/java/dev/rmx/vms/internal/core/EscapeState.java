package dev.rmx.vms.internal.core;

/** How far an escape sequence has come. */
public enum EscapeState {
    /** Outside any sequence, or just past a complete one. */
    NONE,
    BAD,
    AFTER_ESC,
    /** Intermediates, then a final byte from 30 to 7E. */
    BEFORE_ANY_FINAL,
    /** Intermediates, then a final byte from 40 to 7E. */
    BEFORE_HIGH_FINAL,
    PARAMETERS;

    public boolean isOpen() {
        return this != NONE && this != BAD;
    }

    public EscapeState next(int character) {
        return switch (this) {
            case NONE, BAD -> character == Ascii.ESC ? AFTER_ESC : character == Ascii.CSI ? PARAMETERS : NONE;
            case AFTER_ESC ->
                switch (character) {
                    case '[' -> PARAMETERS;
                    case 'O' -> BEFORE_HIGH_FINAL;
                    case ';', '?' -> BEFORE_ANY_FINAL;
                    default -> BEFORE_ANY_FINAL.next(character);
                };
            case PARAMETERS -> character >= 0x30 && character <= 0x3F ? this : BEFORE_HIGH_FINAL.next(character);
            case BEFORE_ANY_FINAL -> towardFinal(character, 0x30);
            case BEFORE_HIGH_FINAL -> towardFinal(character, 0x40);
        };
    }

    private EscapeState towardFinal(int character, int lowestFinal) {
        if (character >= 0x20 && character <= 0x2F) {
            return this;
        }
        return character >= lowestFinal && character <= 0x7E ? NONE : BAD;
    }
}
