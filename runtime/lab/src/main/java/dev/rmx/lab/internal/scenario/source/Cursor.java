package dev.rmx.lab.internal.scenario.source;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.Locale;
import java.util.function.Function;

/** A place in one line, which moves on as words, symbols and quoted texts are taken. */
public final class Cursor {
    private static final String CURLY_QUOTES = "\u201C\u201D\u201E\u2018\u2019\u00AB\u00BB";
    private static final String NAMED_ESCAPES = "rntbae0\\\"";
    private static final String NAMED_BYTES = "\r\n\t\b\007\033\0\\\"";

    private final SourceLine line;
    private final String text;
    private int at;
    private long textBytes;

    public Cursor(SourceLine line) {
        this.line = line;
        this.text = line.text();
    }

    public SourceLine line() {
        return line;
    }

    /** The next character that is not blank. The end of the line counts as a comment. */
    public char peek() {
        while (at < text.length() && isBlank(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : '#';
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    public boolean isAtEnd() {
        return peek() == '#';
    }

    /** The column of the next character that is not blank, from 1. */
    public int column() {
        peek();
        return at + 1;
    }

    public void moveTo(int column) {
        at = column - 1;
    }

    /** What has been taken from this column on. */
    public String since(int column) {
        return text.substring(column - 1, at).strip();
    }

    public boolean isAt(String symbol) {
        peek();
        return text.regionMatches(true, at, symbol, 0, symbol.length());
    }

    /** Takes this symbol if it comes next. */
    public boolean take(String symbol) {
        boolean found = isAt(symbol);
        at += found ? symbol.length() : 0;
        return found;
    }

    /** Takes this word, in any case, if it comes next. */
    public boolean takeWord(String keyword) {
        return peekWord().equalsIgnoreCase(keyword) && take(keyword);
    }

    /** The bare word that comes next; empty if none does. */
    public String peekWord() {
        int start = column() - 1;
        int end = start;
        while (end < text.length()
                && (Character.isLetterOrDigit(text.charAt(end)) || "$_-.,:/".indexOf(text.charAt(end)) >= 0)) {
            end++;
        }
        return text.substring(start, end);
    }

    public String word() {
        String word = peekWord();
        if (word.isEmpty()) {
            throw unexpected();
        }
        at += word.length();
        return word;
    }

    /** Passes a word, or else one character. */
    public void skip() {
        int length = Math.max(1, peekWord().length());
        at = Math.min(text.length(), at + length);
    }

    /** Counts a text that the line's repetitions have made, against the file's limit. */
    public void countText(int size) {
        textBytes += size;
        if (textBytes > Limits.TOTAL_BYTES) {
            throw errorHere("the line's texts come to more than the limit of 128 MiB");
        }
    }

    public long textBytes() {
        return textBytes;
    }

    public boolean isAtText() {
        return isAt("\"") || isAt("osc\"") || isAt("apc\"");
    }

    /** Takes a quoted text, or a control string. */
    public ByteString text() {
        Bytes bytes = new Bytes();
        String opener = take("osc") ? "\033]" : take("apc") ? "\033_" : "";
        bytes.add(opener);
        int start = at++;
        while (at < text.length() && text.charAt(at) != '"') {
            int c = text.codePointAt(at);
            if (c == '\\' && at + 1 < text.length()) {
                bytes.add(escape());
            } else if (c == ScenarioText.UNDECODED) {
                throw unexpected();
            } else {
                bytes.add(ByteString.fromString(Character.toString(c)));
                at += Character.charCount(c);
            }
        }
        if (at++ == text.length()) {
            boolean curly = text.substring(start).chars().anyMatch(c -> CURLY_QUOTES.indexOf(c) >= 0);
            throw error(
                    start + 1, "this text has no closing quote" + (curly ? "; a curly quote does not close it" : ""));
        }
        bytes.add(opener.isEmpty() ? "" : "\033\\");
        return bytes.copy();
    }

    private int escape() {
        char kind = text.charAt(at + 1);
        String rest = text.substring(at + 2, Math.min(text.length(), at + 4));
        if (NAMED_ESCAPES.indexOf(kind) >= 0) {
            at += 2;
            return NAMED_BYTES.charAt(NAMED_ESCAPES.indexOf(kind));
        } else if (kind == 'x' && rest.matches("\\p{XDigit}{2}")) {
            at += 4;
            return Integer.parseInt(rest, 16);
        } else if (kind == '^' && rest.matches("[?-_a-z].?")) {
            at += 3;
            return Character.toUpperCase(rest.charAt(0)) ^ 0x40;
        }
        throw error(
                column(),
                switch (kind) {
                    case 'x' -> "\\x needs two hexadecimal digits";
                    case '^' -> "\\^ needs a letter, or one of @ [ \\ ] ^ _ ?";
                    default ->
                        "unknown escape \\" + kind + "; known are \\r \\n \\t \\b \\a \\e \\0 \\\\ \\\" \\xNN \\^C";
                });
    }

    /** An error that names whatever comes next. */
    public ScenarioError unexpected() {
        char c = peek();
        String what = !peekWord().isEmpty()
                ? "\"" + peekWord() + "\""
                : c > ' ' && c < 0x7F ? "\"" + c + "\"" : String.format(Locale.ROOT, "character U+%04X", (int) c);
        return errorHere("unexpected " + (isAtEnd() ? "end of line" : what));
    }

    /** An error at whatever comes next. If that is a character that pasting brings in, it says so instead. */
    public ScenarioError errorHere(String problem) {
        char c = peek();
        if (CURLY_QUOTES.indexOf(c) >= 0) {
            return error(column(), "this is a curly quote; a text needs straight quotes (\")");
        } else if (isAt("\033[")) {
            return error(column(), "this is a terminal's colour code; save the file as plain text");
        } else if (c == ScenarioText.UNDECODED) {
            return error(column(), "these bytes are not UTF-8; save the file as UTF-8, or write bytes as \\xNN");
        }
        return error(column(), c == '\'' ? "a text needs double quotes (\")" : problem);
    }

    public Function<String, ScenarioError> errorAt(int column) {
        return problem -> error(column, problem);
    }

    public ScenarioError error(int column, String problem) {
        return new ScenarioError(line, column, problem);
    }
}
