package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the text between OSC and ST. It is read whole before anything is done, so a bad one changes nothing. */
public final class OscParser {
    /** An unterminated sequence is dropped once its text passes this many bytes. */
    static final int LONGEST = 4096;

    static final String TOO_LONG = "dropped an OSC sequence with no ST in its first " + LONGEST + " bytes";
    static final String UNFINISHED = "dropped an OSC sequence that had no ST";

    private static final Pattern STUFFING = Pattern.compile("(^|;)[ \t]*[sS][a-zA-Z]*[ \t]*:");
    private static final int QUOTED = 60;
    private static final long LARGEST_NUMBER = 999_999_999;

    private final String text;
    private final List<Directive> directives = new ArrayList<>();
    private int at;

    private OscParser(String text) {
        this.text = text;
    }

    /** @throws IllegalArgumentException with the first mistake */
    public static List<Directive> parse(ByteString text) {
        OscParser parser = new OscParser(text.decodeString(StandardCharsets.ISO_8859_1));
        do {
            parser.part();
        } while (parser.take(';'));
        if (parser.at < parser.text.length()) {
            throw parser.expected("; or the end");
        }
        return List.copyOf(parser.directives);
    }

    /** Nothing, with a warning, if the text is malformed. */
    static List<Directive> parseOrWarn(ByteString text, Listener listener) {
        try {
            return parse(text);
        } catch (IllegalArgumentException malformed) {
            listener.warn("dropped the malformed OSC sequence " + Bytes.spell(text.take(QUOTED))
                    + (text.size() > QUOTED ? "...: " : ": ") + malformed.getMessage());
            return List.of();
        }
    }

    /** Whether an unfinished sequence has reached text to stuff, in which any byte may stand. */
    static boolean isStuffing(ByteString text) {
        return STUFFING.matcher(text.decodeString(StandardCharsets.ISO_8859_1)).find();
    }

    private void part() {
        char command = word("CTMQLUS");
        switch (command) {
            case 'Q' -> directives.add(Directive.Simple.QUERY);
            case 'L' -> directives.add(Directive.Simple.LOCK);
            case 'U' -> directives.add(Directive.Simple.UNLOCK);
            case 'S' -> {
                require(':');
                directives.add(new Directive.Stuff(Bytes.of(text.substring(at))));
                at = text.length();
            }
            case 'M' -> {
                require(':');
                do {
                    directives.add(modemItem());
                } while (take(','));
            }
            default -> modeList(command);
        }
    }

    private void modeList(char firstOwner) {
        char owner = firstOwner;
        require(':');
        do {
            char letter = word("");
            // The query's reply joins its two lists by a comma, and a task may write that text back.
            if ((letter == Mode.OF_CONNECTION || letter == Mode.OF_TERMINAL) && take(':')) {
                owner = letter;
                letter = word("");
            }
            directives.add(modeItem(owner, letter));
        } while (take(','));
    }

    private Directive modeItem(char owner, char letter) {
        if (owner == Mode.OF_TERMINAL && letter == 'C') {
            return new Directive.AssignKey(number(), KeyFunction.of(value()));
        }
        if (owner == Mode.OF_TERMINAL && letter == 'E') {
            return new Directive.Pair(number(), value());
        }
        return new Directive.SetMode(Mode.of(owner, letter), value());
    }

    private Directive modemItem() {
        return switch (word("AHQW")) {
            case 'A' -> Directive.ToModem.ANSWER;
            case 'H' -> Directive.ToModem.HANG_UP;
            case 'Q' -> Directive.ToModem.QUERY;
            default -> {
                require('=');
                yield word("AH") == 'A' ? Directive.ToModem.AWAIT_ANSWER : Directive.ToModem.AWAIT_HANG_UP;
            }
        };
    }

    /** Takes a word and returns its first letter, which must be among these, if any are given. */
    private char word(String initials) {
        skipBlanks();
        char initial = isLetter() ? Character.toUpperCase(text.charAt(at)) : 0;
        if (initial == 0 || (!initials.isEmpty() && initials.indexOf(initial) < 0)) {
            throw expected(initials.isEmpty() ? "a mode's letter" : "a word that starts with one of " + initials);
        }
        while (isLetter()) {
            at++;
        }
        return initial;
    }

    private int value() {
        require('=');
        return number();
    }

    private int number() {
        skipBlanks();
        if (!isBetween('0', '9')) {
            throw expected("a number");
        }
        long number = 0;
        while (isBetween('0', '9')) {
            number = Math.min(LARGEST_NUMBER, number * 10 + text.charAt(at++) - '0');
        }
        return (int) number;
    }

    private void require(char mark) {
        if (!take(mark)) {
            throw expected(String.valueOf(mark));
        }
    }

    private boolean take(char mark) {
        skipBlanks();
        boolean found = isBetween(mark, mark);
        at += found ? 1 : 0;
        return found;
    }

    private void skipBlanks() {
        while (isBetween(' ', ' ') || isBetween('\t', '\t')) {
            at++;
        }
    }

    private boolean isLetter() {
        return isBetween('A', 'Z') || isBetween('a', 'z');
    }

    private boolean isBetween(char low, char high) {
        return at < text.length() && text.charAt(at) >= low && text.charAt(at) <= high;
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at byte " + (at + 1));
    }
}
