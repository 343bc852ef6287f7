<?xml version="1.0" encoding="ISO-8859-1" ?>
<!-- A callee that demands PRACK and a session refresh, and then sends a re-INVITE of its own. -->
<scenario name="reliable">
  <recv request="INVITE" rrs="true">
    <action>
      <ereg regexp="100rel" search_in="hdr" header="Supported:" check_it="true" assign_to="seen"/>
      <ereg regexp=".*" search_in="hdr" header="Via:" assign_to="via"/>
      <ereg regexp=".*" search_in="hdr" header="From:" assign_to="from"/>
      <ereg regexp=".*" search_in="hdr" header="To:" assign_to="to"/>
    </action>
  </recv>
  <send><![CDATA[
      SIP/2.0 183 Session Progress
      [last_Via:]
      [last_From:]
      [last_To:];tag=sipp
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:[local_ip]:[local_port];transport=[transport]>
      Require: 100rel
      RSeq: 77
      Content-Length: 0
  ]]></send>
  <recv request="PRACK">
    <action><ereg regexp="77 1 INVITE" search_in="hdr" header="RAck:" check_it="true" assign_to="seen"/></action>
  </recv>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0
  ]]></send>
  <send><![CDATA[
      SIP/2.0 200 OK
      Via:[$via]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      CSeq: 1 INVITE
      Contact: <sip:[local_ip]:[local_port];transport=[transport]>
      Allow: UPDATE
      Require: timer
      Session-Expires: 2;refresher=uac
      Content-Length: 0
  ]]></send>
  <recv request="ACK"/>
  <recv request="UPDATE" timeout="1900"/>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0
  ]]></send>
  <send><![CDATA[
      INVITE [next_url] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From:[$to];tag=sipp
      To:[$from]
      [last_Call-ID:]
      CSeq: 1 INVITE
      Contact: <sip:[local_ip]:[local_port];transport=[transport]>
      Content-Length: 0
  ]]></send>
  <recv response="200">
    <action><ereg regexp="m=audio" search_in="body" check_it="true" assign_to="seen"/></action>
  </recv>
  <send><![CDATA[
      ACK [next_url] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From:[$to];tag=sipp
      To:[$from]
      [last_Call-ID:]
      CSeq: 1 ACK
      Content-Length: 0
  ]]></send>
  <recv request="BYE">
    <action><ereg regexp="[5-9] BYE" search_in="hdr" header="CSeq:" check_it="true" assign_to="seen"/></action>
  </recv>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0
  ]]></send>
  <Reference variables="seen"/>
</scenario>
