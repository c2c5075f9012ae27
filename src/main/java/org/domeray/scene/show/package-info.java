/** The edit of a show: which shots are seen in each frame, and how much of each. */
package org.domeray.scene.show;
