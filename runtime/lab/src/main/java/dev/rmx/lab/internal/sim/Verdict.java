package dev.rmx.lab.internal.sim;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one schedule of a program ended.
 *
 * @param outcome its results in one line, equal for two schedules exactly when their results are
 * @param warnings those that no check has claimed
 */
public record Verdict(@Nullable Failure failure, String outcome, List<String> warnings, Observations observations) {
    private static final int SHOWN = 4096;

    /** @param place such as {@code file:line} */
    public record Failure(String place, String problem) {
        @Override
        public String toString() {
            return place + ": " + problem;
        }
    }

    public Verdict(@Nullable Failure failure, String outcome, List<String> warnings) {
        this(failure, outcome, warnings, Observations.NONE);
    }

    public Verdict with(Observations made) {
        return new Verdict(failure, outcome, warnings, made);
    }

    /** A text spelled out; a very long one is cut, and told from others by its length and hash. */
    public static String brief(ByteString text) {
        return text.size() <= SHOWN
                ? Bytes.spell(text)
                : Bytes.spell(text.take(SHOWN)) + "... (" + text.size() + " bytes, hash "
                        + Integer.toHexString(Arrays.hashCode(text.toArrayUnsafe())) + ")";
    }
}
