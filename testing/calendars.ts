/** An iCalendar file. Each event is a list of its lines. */
export function calendarFile(events, ...heading) {
  const lines = events.flatMap((event) => ["BEGIN:VEVENT", ...event, "END:VEVENT"]);
  return ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Test//EN", ...heading, ...lines, "END:VCALENDAR", ""].join(
    "\r\n",
  );
}
