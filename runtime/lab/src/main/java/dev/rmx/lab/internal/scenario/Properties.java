package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.expression.Condition;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.scenario.variable.Store;
import dev.rmx.lab.internal.sim.Stage;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The {@code always} and {@code sometimes} statements in force. A condition changes only when one of its variables or
 * labels does, so each is looked at just then. All such changes are ordered against each other, since an exhaustive
 * search would otherwise skip the states between them.
 */
final class Properties {
    /**
     * @param name the same in every schedule
     * @param values has the script's local names as they were at the statement
     */
    private record Property(Step.Property step, String name, Function<Store, Evaluation> values) {}

    private final Stage stage;
    private final BiConsumer<SourceLine, String> failures;
    private final List<Property> inForce = new CopyOnWriteArrayList<>();

    Properties(Stage stage, BiConsumer<SourceLine, String> failures) {
        this.stage = stage;
        this.failures = failures;
    }

    /** Tells the search of a {@code sometimes} beforehand, so that it is missed also if no schedule reaches it. */
    void announce(Step.Property sometimes) {
        stage.sometimes(name(sometimes, 0), false);
    }

    void add(Step.Property step, Function<Store, Evaluation> values, Store store) {
        if (inForce.size() == Limits.PROPERTIES) {
            throw new StatementFailure("the run has more than the limit of 1,000 always and sometimes statements");
        }
        long earlier = inForce.stream().filter(each -> each.step() == step).count();
        Property property = new Property(step, name(step, earlier), values);
        inForce.add(property);
        look(property, store);
    }

    private static String name(Step.Property step, long earlier) {
        return step.line().place() + ": " + (step.isAlways() ? "always " : "sometimes ")
                + step.condition().source() + (earlier == 0 ? "" : " (in round " + (earlier + 1) + ")");
    }

    void onVariables(Set<String> changed, Store store) {
        onChange(condition -> !Collections.disjoint(condition.variables(), changed), store);
    }

    void onLabel(String label, Store store) {
        onChange(condition -> condition.labels().contains(label), store);
    }

    private void onChange(Predicate<Condition> isAffected, Store store) {
        for (Property property : inForce) {
            if (isAffected.test(property.step().condition())) {
                stage.touch(property.name());
                look(property, store);
            }
        }
    }

    private void look(Property property, Store store) {
        Step.Property step = property.step();
        Evaluation values = property.values().apply(store);
        boolean holds;
        String problem = "always " + step.condition().source();
        try {
            holds = step.condition().holds(values);
        } catch (Evaluation.NoResult notYet) {
            holds = step.isAlways();
        } catch (StatementFailure failure) {
            holds = false;
            problem = failure.getMessage();
        }
        if (!step.isAlways()) {
            stage.sometimes(property.name(), holds);
        } else if (!holds) {
            failures.accept(step.line(), values.explain(problem));
        }
    }
}
