package dev.rmx.lab.internal.scenario.source;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as scenarios and flags write them. */
public final class Durations {
    public static final String FORM = "a duration such as 250ms, 5s or 2m, of at most 200 days";

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,10}(?:\\.\\d{1,6})?)(ms|s|m|h|d)");
    private static final Map<String, Long> NANOS = Map.of(
            "ms",
            1_000_000L,
            "s",
            1_000_000_000L,
            "m",
            60_000_000_000L,
            "h",
            3_600_000_000_000L,
            "d",
            86_400_000_000_000L);

    private Durations() {}

    public static Optional<Duration> parse(String word) {
        Matcher parts = WRITTEN.matcher(word.equals("0") ? "0s" : word.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        BigDecimal nanos =
                new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(requireNonNull(NANOS.get(parts.group(2)))));
        boolean fits = nanos.compareTo(BigDecimal.valueOf(Limits.DURATION.toNanos())) <= 0;
        return fits ? Optional.of(Duration.ofNanos(nanos.longValue())) : Optional.empty();
    }
}
