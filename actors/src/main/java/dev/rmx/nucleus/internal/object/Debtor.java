package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An actor with requests whose answers hang on other objects. Should it go first, it still answers each of them. */
public abstract class Debtor<T extends Token> extends Correspondent<T> {
    /** What ends the requests that wait for some other object's answer, should this one go first. */
    private @Nullable Set<Runnable> debts;

    Debtor(ObjectArgs<T> birth) {
        super(birth);
    }

    /** Makes a call and then runs {@code done}: when the answer comes, or sooner if this object goes. */
    protected final void callBeforeLeaving(Call<?> call, Runnable done) {
        BooleanSupplier discharge = incur(done);
        call(call, answer -> {
            if (discharge.getAsBoolean()) {
                done.run();
            }
        });
    }

    /**
     * Returns the way to answer a request later, with a value or with another call's {@link Answer}. If this object
     * goes first, the request is answered E$EXIST.
     */
    protected final Consumer<Object> owe(Request request) {
        BooleanSupplier discharge = incur(request);
        return value -> {
            if (!discharge.getAsBoolean()) {
                return;
            }
            if (value instanceof Answer<?> outcome) {
                relay(request, outcome);
            } else {
                answer(request, value);
            }
        };
    }

    private BooleanSupplier incur(Request request) {
        unanswered = null;
        return incur(() -> refuse(request, Status.EXIST, "it has been deleted"));
    }

    private BooleanSupplier incur(Runnable onLeaving) {
        if (debts == null) {
            debts = new LinkedHashSet<>();
        }
        Set<Runnable> all = debts;
        all.add(onLeaving);
        return () -> all.remove(onLeaving);
    }

    final <R> void run(Request request, Routine<R> routine) {
        BooleanSupplier discharge = incur(request);
        routine.run(new Routine.Steps<>() {
            @Override
            public <V> void call(Call<V> call, Consumer<Answer<V>> then) {
                Debtor.this.call(call, then);
            }

            @Override
            public JobContext home() {
                return home;
            }

            @Override
            public void finish(R result) {
                if (discharge.getAsBoolean()) {
                    answer(request, result);
                }
            }

            @Override
            public void fail(Status status, String detail) {
                if (discharge.getAsBoolean()) {
                    refuse(request, status, detail);
                }
            }
        });
    }

    final void refuseOnLeaving(Request request) {
        incur(request);
    }

    final void settleDebts() {
        if (debts != null) {
            List<Runnable> due = List.copyOf(debts);
            debts.clear();
            due.forEach(Runnable::run);
        }
    }
}
