package dev.rmx.oracle;

/** How an actor is made. All but the last are typed. */
enum Style {
    PLAIN,
    RESTARTS,
    RESUMES,
    BACKS_OFF,
    /** Its mailbox holds one message. */
    BOUNDED,
    /** Its mailbox puts the messages of even actions first. */
    PRIORITY,
    CLASSIC
}
