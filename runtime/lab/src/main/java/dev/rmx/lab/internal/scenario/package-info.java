/** The scenario language: reading it, and running it on a stage. */
@NullMarked
package dev.rmx.lab.internal.scenario;

import org.jspecify.annotations.NullMarked;
