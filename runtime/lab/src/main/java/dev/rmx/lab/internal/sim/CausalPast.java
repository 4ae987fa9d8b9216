package dev.rmx.lab.internal.sim;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The letters that were sent before some moment, in the order of cause and effect, and were then still in flight. It
 * does the work of a vector clock, but is nearly always empty. A channel's latest letter stands for its earlier ones.
 */
final class CausalPast {
    static final CausalPast NONE = new CausalPast(new Letter[0]);

    private final Letter[] letters;

    private CausalPast(Letter[] letters) {
        this.letters = letters;
    }

    CausalPast with(Letter letter) {
        Letter[] kept = new Letter[letters.length + 1];
        int size = 0;
        for (Letter each : letters) {
            if (each.isPending() && each.channel != letter.channel) {
                kept[size++] = each;
            }
        }
        kept[size++] = letter;
        return of(kept, size);
    }

    CausalPast with(CausalPast other) {
        if (letters.length + other.letters.length == 0) {
            return NONE;
        }
        Letter[] kept = new Letter[letters.length + other.letters.length];
        int size = addLatest(other.letters, kept, addLatest(letters, kept, 0));
        for (int i = 0; i < size; i++) {
            kept[i].channel.mergeSlot = -1;
        }
        return of(kept, size);
    }

    CausalPast only(Predicate<Letter> kept) {
        return isEmpty()
                ? this
                : new CausalPast(Arrays.stream(letters).filter(kept).toArray(Letter[]::new));
    }

    /** A letter of this past that is still on its way to the receiver. */
    @Nullable
    Letter inFlightTo(Node receiver, Predicate<Letter> wanted) {
        return first(letter -> letter.channel.receiver() == receiver && wanted.test(letter));
    }

    /** A letter of this past that is still in flight. */
    @Nullable
    Letter first(Predicate<Letter> wanted) {
        for (Letter each : letters) {
            Letter found = !each.isInFlight ? each.effects.first(wanted) : wanted.test(each) ? each : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    boolean isEmpty() {
        return letters.length == 0;
    }

    private static int addLatest(Letter[] from, Letter[] to, int used) {
        int size = used;
        for (Letter each : from) {
            int slot = each.channel.mergeSlot;
            if (each.isPending() && slot < 0) {
                each.channel.mergeSlot = size;
                to[size++] = each;
            } else if (each.isPending() && each.place > to[slot].place) {
                to[slot] = each;
            }
        }
        return size;
    }

    private static CausalPast of(Letter[] letters, int size) {
        return size == 0 ? NONE : new CausalPast(size == letters.length ? letters : Arrays.copyOf(letters, size));
    }
}
