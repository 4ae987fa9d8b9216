package dev.rmx.rc3600.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import org.jspecify.annotations.Nullable;

/** Makes the bytes that go to the terminal, and remembers what they leave behind: the column, and a last CR. */
public final class Printer {
    /** One message's output, made ready for the line. */
    public record Printout(ByteString bytes, int bannerSize, ByteString text, int count) {}

    private final Alphabet alphabet;
    private final Carriage carriage;
    private final Bytes echo;
    /** Whether the last byte of output was a CR, whose LF has therefore gone already. */
    private boolean afterReturn;

    /** @param echo takes the driver's own bytes */
    public Printer(Alphabet alphabet, Encoding encoding, Bytes echo) {
        this.alphabet = alphabet;
        this.carriage = new Carriage(alphabet, encoding);
        this.echo = echo;
    }

    public void echo(int code) {
        echo.add(code);
        carriage.follow(code);
        afterReturn &= code == Codes.DC1;
    }

    public void echo(byte[] keys, int from, int to) {
        echo.add(keys, from, to);
        carriage.followText(keys, from, to);
        afterReturn = false;
    }

    public void echo(String text) {
        for (int i = 0; i < text.length(); i++) {
            echo(text.charAt(i));
        }
    }

    /** RUBOUT's echo is a mark, except on the F13, where it is a step left over each of the character's columns. */
    void rubOut(int columns) {
        for (int i = alphabet == Alphabet.F13 ? columns : 1; i > 0; i--) {
            echo(Codes.LEFT_ARROW);
        }
    }

    /** The mark before a process's name. */
    public String nameMark() {
        return carriage.isAtLineStart() ? ">" : "\r\n>";
    }

    /** Shows text as output would be shown, but as the driver's own, so that keys can be taken meanwhile. */
    public void prompt(@Nullable String newUser, ByteString text) {
        ByteString bytes = prepare(newUser, text).bytes();
        echo.add(bytes);
        carriage.follow(bytes.toArrayUnsafe(), 0, bytes.size());
        afterReturn = false;
    }

    /** @param newUser the name to announce first, if any */
    public Printout prepare(@Nullable String newUser, ByteString text) {
        Bytes out = new Bytes();
        if (newUser != null) {
            out.add(ByteString.fromString(nameMark() + newUser + "\r\n"));
            afterReturn = false;
        }
        int bannerSize = out.size();
        int count = expand(text, out, Integer.MAX_VALUE);
        return new Printout(out.copy(), bannerSize, text, count);
    }

    /** Notes that this much of a printout has left, and returns how many bytes of the message that covers. */
    public int finish(Printout printout, int sent) {
        byte[] bytes = printout.bytes().toArrayUnsafe();
        carriage.follow(bytes, 0, sent);
        int count = printout.count();
        if (sent < bytes.length) {
            count = expand(printout.text(), new Bytes(), sent - printout.bannerSize());
            if (sent > 0 && bytes[sent - 1] == Codes.CR) {
                // Half a line end would have the next text printed over this line.
                echo(Codes.LF);
            }
        }
        if (count > 0) {
            afterReturn = printout.text().apply(count - 1) == Codes.CR;
        }
        return count;
    }

    /** Adds the text's bytes as they go out, until there are {@code enough}; returns how many of them it took. */
    private int expand(ByteString text, Bytes out, int enough) {
        byte[] bytes = text.toArrayUnsafe();
        boolean returned = afterReturn;
        int taken = 0;
        while (taken < bytes.length && out.size() < enough) {
            int code = bytes[taken++] & 0xFF;
            if (code == Codes.NUL) {
                break;
            } else if (code == Codes.CR || (code == Codes.LF && !returned)) {
                out.add("\r\n");
            } else if (code == Codes.BELL || (code >= 16 && code != Codes.DC1)) {
                out.add(code);
            }
            returned = code == Codes.CR;
        }
        return taken;
    }
}
