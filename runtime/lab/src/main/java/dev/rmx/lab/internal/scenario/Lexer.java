package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.expression.ExpressionParser;
import dev.rmx.lab.internal.scenario.expression.Names;
import dev.rmx.lab.internal.scenario.expression.Type;
import dev.rmx.lab.internal.scenario.source.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Cuts a statement into words and options. */
final class Lexer {
    /** Stands for a computed text while its statement is checked. */
    private static final ByteString SOME_TEXT = ByteString.fromString("0");

    private final Cursor cursor;
    private final Names names;

    private Lexer(Cursor cursor, Names names) {
        this.cursor = cursor;
        this.names = names;
    }

    /** The words from the cursor to the end of its line. */
    static List<Word> words(Cursor cursor, Names names) {
        Lexer lexer = new Lexer(cursor, names);
        List<Word> words = new ArrayList<>();
        while (!cursor.isAtEnd()) {
            Word word = lexer.value(null, 0);
            if (word.isBare() && cursor.take("=")) {
                if (cursor.isAtEnd()) {
                    throw cursor.errorHere(word.written() + "= needs a value");
                }
                word = lexer.value(word.written().toLowerCase(Locale.ROOT), word.column());
            }
            words.add(word);
        }
        return words;
    }

    /** A word, with any that commas join to it. */
    static String bare(Cursor cursor) {
        StringBuilder word = new StringBuilder(cursor.word());
        while (cursor.isAt(",") || (word.charAt(word.length() - 1) == ',' && !cursor.isAtEnd())) {
            word.append(cursor.word());
        }
        return word.toString();
    }

    private Word value(@Nullable String key, int keyColumn) {
        int column = cursor.column();
        ExpressionParser parser = new ExpressionParser(cursor, names);
        if (!cursor.isAtText() && !cursor.isAt("(") && !cursor.isAt("-(")) {
            String word = bare(cursor);
            if (cursor.isAt("[") && !names.isVariable(word)) {
                Expression copy = parser.reference(word);
                return new Word(key, keyColumn, cursor.since(column), null, column, copy);
            } else if (!cursor.isAt("[") && !cursor.isAt("+")) {
                return new Word(key, keyColumn, word, null, column, null);
            }
            cursor.moveTo(column);
        }
        Expression expression = parser.joined();
        if (expression.type() != Type.TEXT) {
            return new Word(key, keyColumn, cursor.since(column), null, column, expression);
        }
        return expression instanceof Expression.Constant constant
                ? new Word(key, keyColumn, "", ((ByteString) constant.value()).compact(), column, null)
                : new Word(key, keyColumn, "", SOME_TEXT, column, expression);
    }
}
