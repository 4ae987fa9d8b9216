/** Exploring the schedules of a Java program's own actors and tasks. */
@NullMarked
package dev.rmx.lab;

import org.jspecify.annotations.NullMarked;
