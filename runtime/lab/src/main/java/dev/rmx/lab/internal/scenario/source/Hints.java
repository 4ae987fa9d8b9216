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

    /** Such as {@code ; did you mean "send"?}, or nothing if no known word is close. */
    public static String nearest(String word, Collection<String> known) {
        String typed = shortened(word);
        Comparator<String> byMistakes = Comparator.comparingDouble(each -> mistakes(typed, shortened(each)));
        return known.stream()
                .filter(each -> !each.equals(word) && isClose(typed, shortened(each)))
                .min(byMistakes.thenComparing(Comparator.naturalOrder()))
                .map(best -> "; did you mean \"" + best + "\"?")
                .orElse("");
    }

    private static String shortened(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    }

    /** At most one letter in three is wrong, or the word is the start of the known one. */
    private static boolean isClose(String typed, String known) {
        return 3 * mistakes(typed, known) <= Math.max(typed.length(), known.length())
                || (typed.length() > 3 && known.startsWith(typed));
    }

    /** Edit distance counts two swapped letters as two mistakes, so a word with the same letters gets a bonus. */
    private static double mistakes(String typed, String known) {
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), known.chars().sorted().toArray());
        return LevenshteinDistance.getDefaultInstance().apply(typed, known) - (sameLetters ? 1.5 : 0);
    }
}
