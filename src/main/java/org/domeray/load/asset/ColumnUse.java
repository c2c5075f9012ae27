package org.domeray.load.asset;

import java.io.Serializable;

/**
 * Which column of a table was taken for what.
 *
 * @param unit in which it was read; empty for none
 */
public record ColumnUse(String file, String role, String column, String unit) implements Serializable {}
