package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random expressions, written with as few parentheses as their binding allows, give what Java's arithmetic gives. */
class ExpressionPropertiesTest {
    /** @param binding how tightly its outermost operator binds */
    private record Term<T>(String text, int binding, Supplier<T> value) {
        String within(int needed) {
            return binding < needed ? "(" + text + ")" : text;
        }
    }

    private static final List<Long> EDGES = List.of(Long.MIN_VALUE, Long.MAX_VALUE, -1L, 0L, 1L << 32, 3_037_000_500L);
    private static final List<String> OPERATORS = List.of("+", "-", "*", "/", "%");
    private static final List<BinaryOperator<BigInteger>> OPERATIONS = List.of(
            BigInteger::add, BigInteger::subtract, BigInteger::multiply, BigInteger::divide, BigInteger::remainder);
    private static final List<String> RELATIONS = List.of("==", "!=", "<", "<=", ">", ">=");

    private Random random = new Random(0);
    private long shared;
    private long local;

    private long anyNumber() {
        return random.nextInt(6) == 0 ? EDGES.get(random.nextInt(EDGES.size())) : random.nextInt(21) - 10;
    }

    private Term<Long> number(int depth) {
        int kind = random.nextInt(depth == 0 ? 3 : 10);
        if (kind < 3) {
            long value = List.of(anyNumber(), shared, local).get(kind);
            return new Term<>(List.of(String.valueOf(value), "a-b", "c").get(kind), 8, () -> value);
        }
        Term<Long> left = number(depth - 1);
        if (kind == 3) {
            return new Term<>(
                    "-" + left.within(7), 7, () -> Math.negateExact(left.value().get()));
        }
        Term<Long> right = number(depth - 1);
        int operator = random.nextInt(OPERATORS.size());
        int binding = operator < 2 ? 5 : 6;
        return new Term<>(
                left.within(binding) + " " + OPERATORS.get(operator) + " " + right.within(binding + 1),
                binding,
                () -> OPERATIONS
                        .get(operator)
                        .apply(
                                BigInteger.valueOf(left.value().get()),
                                BigInteger.valueOf(right.value().get()))
                        .longValueExact());
    }

    private Term<Boolean> condition(int depth) {
        int kind = random.nextInt(depth == 0 ? 1 : 5);
        if (kind == 0) {
            Term<Long> left = number(1);
            Term<Long> right = number(1);
            int relation = random.nextInt(RELATIONS.size());
            return new Term<>(left.text() + " " + RELATIONS.get(relation) + " " + right.text(), 4, () -> {
                long a = left.value().get();
                long b = right.value().get();
                return List.of(a == b, a != b, a < b, a <= b, a > b, a >= b).get(relation);
            });
        }
        Term<Boolean> left = condition(depth - 1);
        Term<Boolean> right = condition(depth - 1);
        return switch (kind) {
            case 1 -> new Term<>("not " + left.within(3), 3, () -> !left.value().get());
            case 2 ->
                new Term<>(
                        left.within(1) + " or " + right.within(2),
                        1,
                        () -> left.value().get() || right.value().get());
            default ->
                new Term<>(
                        left.within(2) + " and " + right.within(3),
                        2,
                        () -> left.value().get() && right.value().get());
        };
    }

    @Property(tries = 600, seed = "1")
    void inTheScriptInATaskAndInOneStep(@ForAll long seed) {
        random = new Random(seed);
        shared = anyNumber();
        local = anyNumber();
        Term<Long> number = number(3);
        Term<Boolean> condition = condition(3);
        boolean isNumber = random.nextBoolean();
        String statements = "let c = " + local + "\n"
                + (isNumber ? "set out = " + number.text() : "if " + condition.text() + "\nset out = 1\nend") + "\n";
        String placed = List.of("%s", "task t\n%send\nstart t", "task t\natomic\n%send\nend\nstart t")
                .get(random.nextInt(3));
        String text = "variable a-b = " + shared + "\nvariable out = 0\n" + placed.replace("%s", statements);
        Verdict verdict = ScenarioRuns.run(text, seed);
        try {
            long expected = isNumber ? number.value().get() : condition.value().get() ? 1 : 0;
            assertThat(verdict.failure()).as(text).isNull();
            assertThat(verdict.outcome()).as(text).endsWith(" out=" + expected);
        } catch (ArithmeticException refused) {
            assertThat(verdict.failure())
                    .as(text)
                    .asString()
                    .contains(refused.getMessage().contains("zero") ? "division by zero" : "overflow");
        }
    }
}
