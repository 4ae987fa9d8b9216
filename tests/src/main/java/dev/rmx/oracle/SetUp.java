package dev.rmx.oracle;

/** What an actor does as it starts. A restart does not do it again, since it might lead to another restart. */
final class SetUp {
    private Message next;

    SetUp(Message first) {
        next = first;
    }

    Message take() {
        Message taken = next;
        next = Message.saying("up");
        return taken;
    }
}
