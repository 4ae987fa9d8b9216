package dev.rmx.devices;

import static java.util.Objects.requireNonNull;

/**
 * How characters travel on a line.
 *
 * @param baud bits a second, ten to a character; 0 for a line that is not paced
 * @param dataBits 7 or 8; with 7, bit 7 is parity on the way out and clear on the way in
 * @param parity with 8 data bits, only a real serial port has a place for it
 */
public record LineSettings(int baud, int dataBits, Parity parity) {
    /** Eight data bits, no parity, no pacing. */
    public static final LineSettings UNPACED = new LineSettings(0, 8, Parity.NONE);

    public LineSettings {
        requireNonNull(parity, "parity");
        if (baud < 0) {
            throw new IllegalArgumentException("a baud rate cannot be negative, but is " + baud);
        }
        if (dataBits != 7 && dataBits != 8) {
            throw new IllegalArgumentException("a character has 7 or 8 data bits, not " + dataBits);
        }
    }

    public LineSettings withBaud(int rate) {
        return new LineSettings(rate, dataBits, parity);
    }
}
