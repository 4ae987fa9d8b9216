package dev.rmx.lab.internal.sim;

/** Marks an exception that a program throws on purpose, to see what follows, and that is therefore no finding. */
public interface Deliberate {}
