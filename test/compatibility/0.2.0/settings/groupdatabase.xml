<?xml version="1.0" encoding="UTF-8"?>
<groups>
  <group name="Crew"><member principal="Ann Lee"/></group>
</groups>
