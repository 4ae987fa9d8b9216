/** The iRMX Nucleus: tokens for its objects, and the calls that can be made on them. */
@NullMarked
package dev.rmx.nucleus;

import org.jspecify.annotations.NullMarked;
