/**
 * How a scene key is declared and read: its type, default, range, unit and help. The declarations themselves stand in
 * the reader of each topic.
 */
package org.domeray.load.key;
