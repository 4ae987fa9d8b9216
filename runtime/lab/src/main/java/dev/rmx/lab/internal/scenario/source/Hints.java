package dev.rmx.lab.internal.scenario.source;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped word was meant to be. */
public final class Hints {
    private static final int LONGEST = 40;

    private Hints() {}

    /** Such as {@code ; did you mean "send"?}, or nothing if no word is known. */
    public static String nearest(String word, Collection<String> known) {
        String lower = word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
        Comparator<String> byDistance = Comparator.comparingInt(each -> distance(lower, each.toLowerCase(Locale.ROOT)));
        return known.stream()
                .min(byDistance.thenComparing(Comparator.naturalOrder()))
                .map(best -> "; did you mean \"" + best + "\"?")
                .orElse("");
    }

    /** Edit distance counts two swapped letters as two mistakes, so a word with the same letters gets a bonus. */
    private static int distance(String typed, String known) {
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), known.chars().sorted().toArray());
        return 2 * LevenshteinDistance.getDefaultInstance().apply(typed, known) - (sameLetters ? 3 : 0);
    }
}
