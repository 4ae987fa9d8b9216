package dev.rmx.lab;

import dev.rmx.lab.internal.sim.SimStage;
import java.util.Random;

/** A {@link Random} whose bits come from the schedule. */
@SuppressWarnings("serial")
final class SearchedRandom extends Random {
    private final transient SimStage stage;

    SearchedRandom(SimStage stage) {
        super(0);
        this.stage = stage;
    }

    @Override
    protected int next(int bits) {
        return (int) (stage.randomBits() >>> (64 - bits));
    }
}
