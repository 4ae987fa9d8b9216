package dev.rmx.devices;

/** What bit 7 of a character carries. */
public enum Parity {
    NONE,
    EVEN,
    ODD;

    /** The character with this parity in bit 7. */
    public int apply(int character) {
        if (this == NONE) {
            return character & 0xFF;
        }
        int data = character & 0x7F;
        boolean oddOnes = (Integer.bitCount(data) & 1) == 1;
        return oddOnes == (this == EVEN) ? data | 0x80 : data;
    }

    /** Whether bit 7 of the character agrees with this parity. */
    public boolean holds(int character) {
        return apply(character) == (character & 0xFF);
    }
}
