<groups><group name="Crew"><member principal="Ann Lee"/></group></groups>
