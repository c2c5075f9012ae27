/**
 * YAML and JSON as nodes that know their places, the values in them, and changes from the command line. It knows no
 * scene key.
 */
package org.domeray.load.document;
