package org.sanjiku.service.database;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;

/** A record with an id, and a version so that two edits cannot overwrite each other. */
@MappedSuperclass
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // JPA sets and reads the fields.
public abstract class Stored {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Integer id;

    @Version
    private int version;

    public int id() {
        return id;
    }
}
