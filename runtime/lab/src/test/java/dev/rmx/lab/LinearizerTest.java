package dev.rmx.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.Linearizer.Answer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearizerTest {
    private static final int HISTORIES = 3000;

    private record Call<S>(Operation<S, ?> operation, Object result) {}

    private static <S> Answer check(S initial, List<Span<S>> calls) {
        return Linearizer.check(initial, calls, 100_000);
    }

    /** The definition, with no shortcut: some order of all ended calls and any open ones. */
    private static <S> boolean hasAnOrder(S state, List<Span<S>> left) {
        return left.stream().allMatch(Span::isOpen)
                || left.stream()
                        .filter(call -> left.stream().noneMatch(other -> other.end() < call.begin()))
                        .anyMatch(call -> call.operation()
                                .apply(state, call.client())
                                .filter(effect -> call.isOpen() || Objects.equals(effect.result(), call.result()))
                                .filter(effect -> hasAnOrder(
                                        effect.state(),
                                        left.stream()
                                                .filter(other -> other != call)
                                                .toList()))
                                .isPresent());
    }

    private static <S> void agreesWithTheDefinition(S initial, Function<Random, Call<S>> anyCall) {
        Random random = new Random(1);
        int explained = 0;
        for (int i = 0; i < HISTORIES; i++) {
            int count = 2 + random.nextInt(5);
            List<Integer> times = IntStream.rangeClosed(1, 2 * count).boxed().collect(Collectors.toList());
            Collections.shuffle(times, random);
            List<Span<S>> calls = new ArrayList<>();
            for (int j = 0; j < count; j++) {
                List<Integer> two = times.subList(2 * j, 2 * j + 2);
                Call<S> call = anyCall.apply(random);
                Span<S> span = new Span<>(
                        "c" + random.nextInt(2),
                        call.operation(),
                        Collections.min(two),
                        Collections.max(two),
                        call.result());
                calls.add(random.nextInt(5) == 0 ? span.opened() : span);
            }
            calls.sort(Comparator.comparingInt(Span::begin));
            boolean expected = hasAnOrder(initial, calls);
            assertThat(check(initial, calls))
                    .as("%s", calls)
                    .isEqualTo(expected ? Answer.EXPLAINED : Answer.UNEXPLAINED);
            explained += expected ? 1 : 0;
        }
        assertThat(explained).isBetween(HISTORIES / 10, HISTORIES * 9 / 10);
    }

    @Test
    void onAMutex() {
        agreesWithTheDefinition(MutexModel.FREE, random -> switch (random.nextInt(3)) {
            case 0 -> new Call<>(MutexModel.lock(), null);
            case 1 -> new Call<>(MutexModel.tryLock(), random.nextBoolean());
            default -> new Call<>(MutexModel.unlock(), null);
        });
    }

    @Test
    void onASemaphore() {
        agreesWithTheDefinition(new SemaphoreModel(1), random -> switch (random.nextInt(3)) {
            case 0 -> new Call<>(SemaphoreModel.acquire(random.nextInt(3)), null);
            case 1 -> new Call<>(SemaphoreModel.tryAcquire(random.nextInt(3)), random.nextBoolean());
            default -> new Call<>(SemaphoreModel.release(random.nextInt(3)), null);
        });
    }

    @Test
    void onARegister() {
        agreesWithTheDefinition(new RegisterModel<>(0), random -> switch (random.nextInt(3)) {
            case 0 -> new Call<>(RegisterModel.<Integer>read(), random.nextInt(2));
            case 1 -> new Call<>(RegisterModel.write(random.nextInt(3)), null);
            default -> new Call<>(RegisterModel.compareAndSet(random.nextInt(2), 1), random.nextBoolean());
        });
    }

    @Test
    void onAQueue() {
        agreesWithTheDefinition(new QueueModel<>(List.of(0)), random -> switch (random.nextInt(4)) {
            case 0 -> new Call<>(QueueModel.<Integer>take(), random.nextInt(3));
            case 1 ->
                new Call<>(
                        QueueModel.<Integer>poll(),
                        Optional.of(random.nextInt(4)).filter(item -> item < 3));
            default -> new Call<>(QueueModel.offer(1 + random.nextInt(3)), null);
        });
    }

    @Test
    void theModelsFollowTheirRules() {
        MutexModel held = new MutexModel("ann");
        assertThat(MutexModel.lock().apply(held, "ann")).isEmpty();
        assertThat(MutexModel.unlock().apply(held, "bob")).isEmpty();
        assertThat(MutexModel.unlock().apply(held, "ann")).isEqualTo(Operation.effect(MutexModel.FREE, null));
        assertThat(MutexModel.tryLock().apply(held, "bob")).isEqualTo(Operation.effect(held, false));
        SemaphoreModel two = new SemaphoreModel(2);
        assertThat(SemaphoreModel.acquire(3).apply(two, "")).isEmpty();
        assertThat(SemaphoreModel.tryAcquire(2).apply(two, ""))
                .isEqualTo(Operation.effect(new SemaphoreModel(0), true));
        assertThat(RegisterModel.compareAndSet(null, 1).apply(new RegisterModel<>(null), ""))
                .isEqualTo(Operation.effect(new RegisterModel<>(1), true));
        assertThat(QueueModel.<Integer>take().apply(new QueueModel<>(List.of(1, 2)), ""))
                .isEqualTo(Operation.effect(new QueueModel<>(List.of(2)), 1));
    }

    /** Forty rounds of three overlapping offers have 6^40 orders, and the answers come in the wrong one. */
    @Test
    void aLongBacklogIsCheckedWithoutTryingEveryOrder() {
        List<Span<QueueModel<Integer>>> calls = new ArrayList<>();
        for (int item = 0; item < 120; item++) {
            int round = item / 3 * 6;
            calls.add(new Span<>("producer", QueueModel.offer(item), round + 1 + item % 3, round + 6 - item % 3, null));
        }
        for (int item = 0; item < 120; item++) {
            calls.add(new Span<>("consumer", QueueModel.<Integer>take(), 1000 + 2 * item, 1001 + 2 * item, item));
        }
        assertThat(check(QueueModel.empty(), calls)).isEqualTo(Answer.EXPLAINED);
        calls.set(239, new Span<>("consumer", QueueModel.<Integer>take(), 2000, 2001, 7000));
        assertThat(check(QueueModel.empty(), calls)).isEqualTo(Answer.UNEXPLAINED);
    }

    @Test
    void anExplanationKeepsOnlyTheCallsThatClash() {
        List<Span<RegisterModel<Integer>>> calls = List.of(
                new Span<>("cy", RegisterModel.<Integer>read(), 1, 2, 0),
                new Span<>("ann", RegisterModel.write(1), 3, 4, null),
                new Span<>("cy", RegisterModel.write(2), 5, 8, null),
                new Span<>("bob", RegisterModel.<Integer>read(), 6, 7, 0),
                new Span<>("bob", RegisterModel.<Integer>read(), 9, 10, 5));
        assertThat(Explanation.of(new RegisterModel<>(0), calls).lines())
                .containsExactly(
                        "no order explains these calls",
                        "  ann: write(1) (3 to 4)",
                        "  bob: read gave 0 (6 to 7)",
                        "  whether or not any of the 2 other calls so far took effect");
    }

    @Test
    void tooManyOrdersIsNeitherAnswer() {
        List<Span<RegisterModel<Integer>>> calls = new ArrayList<>();
        IntStream.range(0, 30).forEach(i -> calls.add(new Span<>("c", RegisterModel.write(i), i, 100 + i, null)));
        calls.add(new Span<>("c", RegisterModel.<Integer>read(), 200, 201, -1));
        assertThat(Linearizer.check(new RegisterModel<>(0), calls, 1000)).isEqualTo(Answer.TOO_MANY_ORDERS);
    }
}
