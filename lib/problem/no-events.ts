/** Every new case starts with this problem, so the IDE knows it, and shows it as the next thing to do. */
export const NO_EVENTS = "The events table has no rows. Add an event.";
