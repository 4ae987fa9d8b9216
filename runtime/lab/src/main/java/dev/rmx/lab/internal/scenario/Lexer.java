package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.terminal.internal.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Cuts one line into words, and works out its texts. */
final class Lexer {
    private static final String CURLY_QUOTES = "\u201C\u201D\u201E\u2018\u2019\u00AB\u00BB";
    private static final String NAMED_ESCAPES = "rntbae0\\\"";
    private static final String NAMED_BYTES = "\r\n\t\b\007\033\0\\\"";

    private final SourceLine line;
    private final String text;
    private int at;

    private Lexer(SourceLine line) {
        this.line = line;
        this.text = line.text();
    }

    static List<Word> words(SourceLine line) {
        Lexer lexer = new Lexer(line);
        List<Word> words = new ArrayList<>();
        while (lexer.peek() != '#') {
            Word word = lexer.value(null, 0);
            if (word.isBare() && lexer.peek() == '=') {
                lexer.at++;
                if (lexer.peek() == '#') {
                    throw lexer.error(lexer.at, word.written() + "= needs a value");
                }
                word = lexer.value(word.written().toLowerCase(Locale.ROOT), word.column());
            }
            words.add(word);
        }
        return words;
    }

    /** The next character that is not blank. The end of the line counts as a comment. */
    private char peek() {
        while (at < text.length() && isBlank(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : '#';
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    private Word value(@Nullable String key, int keyColumn) {
        int column = at + 1;
        if (!startsText()) {
            StringBuilder word = new StringBuilder(bare());
            while (peek() == ',' || (word.charAt(word.length() - 1) == ',' && peek() != '#')) {
                word.append(bare());
            }
            return new Word(key, keyColumn, word.toString(), null, column);
        }
        Bytes joined = new Bytes();
        term(joined);
        while (peek() == '+') {
            at++;
            peek();
            if (!startsText()) {
                throw unexpected("expected a text in quotes after +");
            }
            term(joined);
        }
        return new Word(key, keyColumn, "", joined.copy(), column);
    }

    private boolean startsText() {
        return text.startsWith("\"", at) || hasPrefix("osc\"") || hasPrefix("apc\"");
    }

    private boolean hasPrefix(String prefix) {
        return text.regionMatches(true, at, prefix, 0, prefix.length());
    }

    private String bare() {
        int start = at;
        while (at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "$_-.,:/".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        if (at == start) {
            throw unexpected("unexpected " + (at < text.length() ? name(text.charAt(at)) : "end of line"));
        }
        return text.substring(start, at);
    }

    private ScenarioError unexpected(String otherwise) {
        char c = at < text.length() ? text.charAt(at) : ' ';
        if (CURLY_QUOTES.indexOf(c) >= 0) {
            return error(at, "this is a curly quote; a text needs straight quotes (\")");
        } else if (text.startsWith("\033[", at)) {
            return error(at, "this is a terminal's colour code; save the file as plain text");
        } else if (c == ScenarioText.UNDECODED) {
            return error(at, "these bytes are not UTF-8; save the file as UTF-8, or write bytes as \\xNN");
        }
        return error(at, c == '\'' ? "a text needs double quotes (\")" : otherwise);
    }

    private static String name(char c) {
        return c > ' ' && c < 0x7F ? "\"" + c + "\"" : String.format(Locale.ROOT, "character U+%04X", (int) c);
    }

    private void term(Bytes joined) {
        int start = at;
        Bytes term = new Bytes();
        boolean control = text.charAt(at) != '"';
        if (control) {
            term.add(hasPrefix("osc") ? "\033]" : "\033_");
            at += 3;
        }
        quoted(term);
        if (control) {
            term.add("\033\\");
        }
        long times = 1;
        while (peek() == '*') {
            at++;
            peek();
            int numberAt = at;
            int factor = Options.parseInteger(bare(), 0, Integer.MAX_VALUE)
                    .orElseThrow(() -> error(numberAt, "expected how many times, after *"));
            times = Math.min(times * factor, Integer.MAX_VALUE);
        }
        if (joined.size() + term.size() * times > Limits.TEXT_BYTES) {
            throw error(start, "the text is longer than the limit of 1 MiB");
        }
        ByteString once = term.copy();
        for (long i = 0; i < times && once.nonEmpty(); i++) {
            joined.add(once);
        }
    }

    private void quoted(Bytes out) {
        int start = at++;
        while (at < text.length() && text.charAt(at) != '"') {
            int c = text.codePointAt(at);
            if (c == '\\' && at + 1 < text.length()) {
                out.add(escape());
            } else if (c == ScenarioText.UNDECODED) {
                throw unexpected("");
            } else {
                out.add(ByteString.fromString(Character.toString(c)));
                at += Character.charCount(c);
            }
        }
        if (at++ == text.length()) {
            boolean curly = text.substring(start).chars().anyMatch(c -> CURLY_QUOTES.indexOf(c) >= 0);
            throw error(start, "this text has no closing quote" + (curly ? "; a curly quote does not close it" : ""));
        }
    }

    private int escape() {
        int start = at;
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
                start,
                switch (kind) {
                    case 'x' -> "\\x needs two hexadecimal digits";
                    case '^' -> "\\^ needs a letter, or one of @ [ \\ ] ^ _ ?";
                    default ->
                        "unknown escape \\" + kind + "; known are \\r \\n \\t \\b \\a \\e \\0 \\\\ \\\" \\xNN \\^C";
                });
    }

    private ScenarioError error(int index, String problem) {
        return new ScenarioError(line, index + 1, problem);
    }
}
