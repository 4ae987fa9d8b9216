package dev.rmx.lab;

import dev.rmx.lab.Linearizer.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the few calls of a history that no order explains. */
final class Explanation {
    private static final int MOST_POINTS_A_TRY = 20_000;
    private static final int MOST_CALLS_TRIED = 60;
    private static final int MOST_SHOWN = 20;

    private Explanation() {}

    /** @param calls a history that has no explanation, in the order of their beginnings */
    static <S> String of(S initial, List<Span<S>> calls) {
        List<Span<S>> core = new ArrayList<>(shortestBeginning(initial, calls));
        // To forget a call's end and result only adds orders, so what is still unexplained was so without it.
        for (int i = core.size() - 1; i >= Math.max(0, core.size() - MOST_CALLS_TRIED); i--) {
            Span<S> call = core.set(i, core.get(i).opened());
            if (!isUnexplained(initial, core)) {
                core.set(i, call);
            }
        }
        List<Span<S>> needed = core.stream().filter(call -> !call.isOpen()).toList();
        int hidden = Math.max(0, needed.size() - MOST_SHOWN);
        StringBuilder text = new StringBuilder("no order explains these calls");
        if (hidden > 0) {
            text.append(String.format(Locale.ROOT, "\n  (%,d earlier)", hidden));
        }
        needed.stream().skip(hidden).forEach(call -> text.append("\n  ").append(call));
        int others = core.size() - needed.size();
        if (others > 0) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n  whether or not %s took effect",
                    others == 1 ? "the one other call so far" : "any of the " + others + " other calls so far"));
        }
        return text.toString();
    }

    private static <S> List<Span<S>> shortestBeginning(S initial, List<Span<S>> calls) {
        int explained = 0;
        int unexplained = calls.stream()
                .filter(call -> !call.isOpen())
                .mapToInt(Span::end)
                .max()
                .orElseThrow();
        while (unexplained - explained > 1) {
            int time = (explained + unexplained) >>> 1;
            if (isUnexplained(initial, until(calls, time))) {
                unexplained = time;
            } else {
                explained = time;
            }
        }
        return until(calls, unexplained);
    }

    private static <S> List<Span<S>> until(List<Span<S>> calls, int time) {
        return calls.stream()
                .filter(call -> call.begin() <= time)
                .map(call -> call.end() <= time ? call : call.opened())
                .toList();
    }

    private static <S> boolean isUnexplained(S initial, List<Span<S>> calls) {
        return Linearizer.check(initial, calls, MOST_POINTS_A_TRY) == Answer.UNEXPLAINED;
    }
}
