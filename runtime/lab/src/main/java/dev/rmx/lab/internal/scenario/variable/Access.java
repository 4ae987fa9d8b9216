package dev.rmx.lab.internal.scenario.variable;

import dev.rmx.nucleus.Call;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One step on the variables. Its target is the first that it uses. */
public sealed interface Access extends Call<AccessLog> {
    @Override
    Variable target();

    /** Returns false if the caller must wait, and then look again. */
    boolean applyTo(Store store);

    record Read(Variable target) implements Access {
        @Override
        public boolean applyTo(Store store) {
            store.read(target.name());
            return true;
        }
    }

    record Write(Variable target, long value) implements Access {
        @Override
        public boolean applyTo(Store store) {
            store.write(target.name(), value);
            return true;
        }
    }

    record Atomic(Variable target, Consumer<Store> body) implements Access {
        @Override
        public boolean applyTo(Store store) {
            body.accept(store);
            return true;
        }
    }

    /** If the condition is false, the answer comes when a write has made it true; by then it may be false again. */
    record Look(Variable target, Predicate<Store> condition, String source) implements Access {
        @Override
        public boolean applyTo(Store store) {
            return condition.test(store);
        }
    }
}
