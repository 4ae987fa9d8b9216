package dev.rmx.terminal.internal;

import akka.util.ByteString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/** A terminal's settings by name, from a scenario or a configuration file. A bad value is an error that names its place. */
public interface Options {
    /** No settings at all. */
    Options NONE = new Options() {
        @Override
        public Optional<String> word(String key) {
            return Optional.empty();
        }

        @Override
        public Optional<ByteString> text(String key) {
            return Optional.empty();
        }

        @Override
        public Optional<Duration> duration(String key) {
            return Optional.empty();
        }

        @Override
        public RuntimeException error(String key, String problem) {
            return new IllegalArgumentException(key + ": " + problem);
        }
    };

    /** A value as written; a list is joined by commas. */
    Optional<String> word(String key);

    Optional<ByteString> text(String key);

    Optional<Duration> duration(String key);

    /** An error to throw, which points at this setting. */
    RuntimeException error(String key, String problem);

    /** An error for a value that is none of the choices. */
    default RuntimeException unknown(String key, String value, Collection<String> choices) {
        return error(key, "\"" + value + "\" is not one of " + String.join(", ", choices));
    }

    /** A whole number, in decimal or as the manuals write hexadecimal: {@code 0D8H}. */
    default int integer(String key, int otherwise, int min, int max) {
        Optional<String> word = word(key);
        if (word.isEmpty()) {
            return otherwise;
        }
        OptionalInt value = parseInteger(word.get(), min, max);
        return value.orElseThrow(
                () -> error(key, "expected a number from " + min + " to " + max + ", not " + word.get()));
    }

    /** One of the choices, in lower case; the first if the setting is absent. */
    default String choice(String key, String... choices) {
        String word = word(key).orElse(choices[0]);
        String lower = word.toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(lower)) {
            throw unknown(key, word, List.of(choices));
        }
        return lower;
    }

    default boolean yes(String key, boolean otherwise) {
        return word(key).isEmpty()
                ? otherwise
                : Set.of("yes", "true", "on").contains(choice(key, "yes", "no", "true", "false", "on", "off"));
    }

    /** Any number of the choices, separated by commas, in lower case. */
    default List<String> choices(String key, Collection<String> choices) {
        List<String> chosen = new ArrayList<>();
        for (String word : word(key).orElse("").split(",", -1)) {
            String lower = word.strip().toLowerCase(Locale.ROOT);
            if (choices.contains(lower)) {
                chosen.add(lower);
            } else if (!lower.isEmpty()) {
                throw unknown(key, word, choices);
            }
        }
        return chosen;
    }

    /** Applies a setting whose own validation throws {@link IllegalArgumentException}, and blames this key. */
    default <T> T checked(String key, Supplier<T> apply) {
        try {
            return apply.get();
        } catch (IllegalArgumentException bad) {
            throw error(key, String.valueOf(bad.getMessage()));
        }
    }

    static OptionalInt parseInteger(String word, int min, int max) {
        boolean hex = word.matches("\\d\\p{XDigit}{0,8}[hH]");
        if (!hex && !word.matches("-?\\d{1,18}")) {
            return OptionalInt.empty();
        }
        long value = hex ? Long.parseLong(word.substring(0, word.length() - 1), 16) : Long.parseLong(word);
        return value < min || value > max ? OptionalInt.empty() : OptionalInt.of((int) value);
    }
}
