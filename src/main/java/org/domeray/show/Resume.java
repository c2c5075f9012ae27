package org.domeray.show;

/** Which of the frames on the disk a render keeps, if they are whole and have its settings. */
public enum Resume {
    NONE,
    /** Those that this build made, on this kind of device and with this traversal. */
    OWN,
    /** Whatever made them. */
    MIXED
}
