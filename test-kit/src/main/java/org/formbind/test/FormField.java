package org.formbind.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.name.RowTokens;

/**
 * A value on a page: a property, a row or an entry. Each action does only what a person could, and fails otherwise with a
 * message that lists what is there. Actions and assertions return this.
 */
public final class FormField {
    private final Tab tab;
    private final String name;
    /** The name of the row that it is or lies in; empty if none. */
    private final String row;

    FormField(Tab tab, String name, String row) {
        this.tab = tab;
        this.name = name;
        this.row = row;
    }

    /** Returns a property of this value. */
    public FormField field(String property) {
        String wanted = FieldNames.member(name, property);
        if (tab.named(wanted).isEmpty()) {
            throw new AssertionError("There is no field \"" + wanted + "\". There are: " + tab.membersOf(name));
        }
        return new FormField(tab, wanted, row);
    }

    /** Returns the row at a position on the page, from 0. */
    public FormField row(int position) {
        List<String> rows = tab.rowsOf(name);
        if (position < 0 || position >= rows.size()) {
            throw new AssertionError("\"" + name + "\" has no row " + position + ". It has " + rows.size() + ".");
        }
        return inRow(rows.get(position));
    }

    /** Returns the value of a map's entry. The key is compared with the text that its row has now. */
    public FormField entry(Object key) {
        String text = key instanceof Enum<?> constant ? constant.name() : key.toString();
        List<String> rows = tab.rowsOf(name);
        return rows.stream()
                .filter(one -> text.equals(tab.keyOf(one)))
                .map(this::inRow)
                .findFirst()
                .orElseThrow(() -> new AssertionError("\"" + name + "\" has no entry \"" + text + "\". It has: "
                        + rows.stream().map(tab::keyOf).toList()));
    }

    /** Returns the one control at or below this value that has this label. */
    public FormField labelled(String label) {
        String within = name.equals(FieldNames.member(row, FieldNames.VALUE)) ? row : name;
        return new FormField(tab, tab.controlsAt(within).nameByLabel(label), row);
    }

    /** Returns how many rows the collection shows. */
    public int rows() {
        return tab.rowsOf(name).size();
    }

    /** Replaces the control's text. */
    public FormField type(String text) {
        tab.controlsAt(name).type(text);
        return this;
    }

    /** Picks an option of a select, a radio button or a box, by its label or else its value. */
    public FormField choose(String option) {
        tab.controlsAt(name).choose(option, true);
        return this;
    }

    /** Takes an option of a multiple select or a group of boxes out of the choice. */
    public FormField unchoose(String option) {
        tab.controlsAt(name).choose(option, false);
        return this;
    }

    /** Ticks or unticks a single box. */
    public FormField tick(boolean ticked) {
        tab.controlsAt(name).tick(ticked);
        return this;
    }

    /** Chooses a file. */
    public FormField attach(String fileName, byte[] content) {
        tab.controlsAt(name).attach(fileName, content);
        return this;
    }

    /** Presses the collection's add button, and returns the new row. */
    public FormField add() {
        return add("");
    }

    /** Presses the add button for a kind, and returns the new row. */
    public FormField add(String kind) {
        Set<String> before = new HashSet<>(tab.rowsOf(name));
        tab.press(new RowAction(RowAction.Verb.ADD, name, kind));
        return tab.rowsOf(name).stream()
                .filter(one -> !before.contains(one) && one.contains("[" + RowTokens.PLACEHOLDER))
                .reduce((first, last) -> last)
                .map(this::inRow)
                .orElseThrow(() -> new AssertionError("No row was added to \"" + name + "\"."));
    }

    /** Presses this row's remove button. */
    public void remove() {
        tab.press(new RowAction(RowAction.Verb.REMOVE, ownRow(), ""));
    }

    /** Presses this row's copy button, and returns the copy. */
    public FormField copy() {
        String collection = ownRow().substring(0, row.lastIndexOf('['));
        int position = tab.rowsOf(collection).indexOf(row);
        tab.press(new RowAction(RowAction.Verb.COPY, row, ""));
        return inRow(tab.rowsOf(collection).get(position + 1));
    }

    /** Leaves the control of a form with {@code bind:live}, so that its messages appear or go. */
    public FormField leave() {
        tab.check(name);
        return this;
    }

    /** Presses this row's button that moves it up. */
    public FormField moveUp() {
        tab.press(new RowAction(RowAction.Verb.UP, ownRow(), ""));
        return this;
    }

    /** Presses this row's button that moves it down. */
    public FormField moveDown() {
        tab.press(new RowAction(RowAction.Verb.DOWN, ownRow(), ""));
        return this;
    }

    /** Types another key for this entry. */
    public FormField rename(String key) {
        tab.controlsAt(FieldNames.member(ownRow(), FieldNames.KEY)).type(key);
        return this;
    }

    /** Returns what the control shows: its text, the labels of what is chosen, or {@code true} or {@code false} for a box. */
    public List<String> shown() {
        return tab.controlsAt(name).shown();
    }

    /** Returns the messages that stand with the control, or with its key. */
    public List<String> errors() {
        Stream<String> ofKey = name.equals(FieldNames.member(row, FieldNames.VALUE))
                ? tab.errorsOf(FieldNames.member(row, FieldNames.KEY)).stream()
                : Stream.empty();
        return Stream.concat(ofKey, tab.errorsOf(name).stream()).distinct().toList();
    }

    /** Fails unless the control shows just this. */
    public FormField assertShows(String... texts) {
        assertThat(shown()).as("what \"%s\" shows", name).containsExactly(texts);
        return this;
    }

    /** Fails unless just these messages stand with the control. With none given, it must have none. */
    public FormField assertErrors(String... messages) {
        assertThat(errors()).as("the errors of \"%s\"", name).containsExactly(messages);
        return this;
    }

    private FormField inRow(String rowName) {
        return new FormField(
                tab, tab.keyOf(rowName) == null ? rowName : FieldNames.member(rowName, FieldNames.VALUE), rowName);
    }

    private String ownRow() {
        if (row.isEmpty()) {
            throw new AssertionError("\"" + name + "\" is no row. Pick one with row or entry.");
        }
        return row;
    }
}
