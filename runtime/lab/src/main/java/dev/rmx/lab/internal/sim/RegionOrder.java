package dev.rmx.lab.internal.sim;

final class RegionOrder {
    boolean commutes(Channel channel, int choice, Footprint footprint) {
        return false;
    }

    int alsoAfter(Node addressee) {
        return -1;
    }

    void created(Node n, dev.rmx.nucleus.internal.event.Event.Created c) {}

    void endStep() {}
}
