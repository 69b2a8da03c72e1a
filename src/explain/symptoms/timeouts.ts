import * as binding from '../checks/binding-limits.js';
import { ONE_CALL_AT_A_TIME } from '../checks/code.js';
import * as host from '../checks/host-limits.js';
import { CALLBACK_ADDRESS, COOKIES, PROXY } from '../checks/settings.js';
import type { Symptom } from '../symptom.js';

const ENDS = /time[sd]? ?-?outs?|drop|disconnect|clos|fault|abort|die[sd]|lost|expire|stop|fail/i;

/** Messages that tell which timeout ran out. */
export const TIMEOUT_SYMPTOMS: readonly Symptom[] = [
  {
    signs: [
      'CommunicationObjectAbortedException: sessionful channel timed out waiting to receive a message',
      'Trace: An inactive security session was faulted by the server',
      'MessageSecurityException: SecurityContextSecurityToken with context-id … has expired',
    ],
    descriptions: [
      [/idle|inactiv|unused|overnight|after a while/i, ENDS],
      [/receiveTimeout|inactivityTimeout/i],
      [/\b(?:10|ten)[ -]?min/i, ENDS],
    ],
    meaning:
      'The service ends a session that sends it nothing for a while. Callbacks and running operations do not count.',
    causes: ['conflicting-timeouts', binding.IDLE_TIMEOUT, binding.INACTIVITY_TIMEOUT, binding.CALL_TIMEOUT],
    otherwise: 'A firewall may drop an idle connection, and IIS stops an idle application pool.',
  },
  {
    signs: ['CommunicationException: inactivity timeout of … has been exceeded'],
    meaning: 'The reliable session received no message from the other side.',
    causes: ['conflicting-timeouts', binding.INACTIVITY_TIMEOUT, binding.IDLE_TIMEOUT],
  },
  {
    signs: ['CommunicationException: maximum retry count … has been exceeded'],
    meaning: 'The other side of a reliable session stopped answering.',
    causes: [binding.RETRY_COUNT, binding.MESSAGE_SIZE],
    otherwise: 'The other process may have stopped, or may be paused in a debugger.',
  },
  {
    signs: [
      'TimeoutException: Receive … timed out after',
      'TimeoutException: WaitForMessage timed out after',
      'TimeoutException: socket was aborted because an asynchronous receive from the socket did not complete',
    ],
    meaning: 'No message arrived in time. On a service, this is how an idle session ends.',
    causes: [binding.RECEIVE_TIMEOUT],
  },
  {
    signs: [
      'TimeoutException: open operation did not complete within the allotted timeout',
      'TimeoutException: Opening the … channel timed out after',
      'TimeoutException: timed out after … while establishing a transport',
      'TimeoutException: Connecting to via … timed out after',
      'TimeoutException: Client is unable to finish the security negotiation within the configured timeout',
    ],
    meaning: 'The client could not open its channel in time.',
    causes: [binding.OPEN_TIMEOUT, host.SESSIONS, binding.CALL_TIMEOUT, binding.CONNECTIONS, CALLBACK_ADDRESS],
    otherwise:
      'A firewall may drop the packets. With wsDualHttpBinding, the service must also be able to connect to the client.',
  },
  {
    signs: [
      'TimeoutException: close operation did not complete within the allotted timeout',
      'TimeoutException: Close timed out after',
      'TimeoutException: did not respond to a close request within the allotted timeout',
    ],
    meaning: 'The other side did not finish closing in time, often because an operation still runs.',
    causes: [binding.CLOSE_TIMEOUT],
  },
  {
    signs: [
      'TimeoutException: ServiceHost close operation timed out after',
      'TimeoutException: Close process timed out waiting for service dispatch to complete',
    ],
    descriptions: [[/host/i, /clos/i, /slow|long|hang|seconds/i]],
    meaning: 'The host waited for clients that kept their sessions open.',
    causes: [host.HOST_CLOSE_TIMEOUT],
  },
  {
    signs: ['TimeoutException: within the configured ChannelInitializationTimeout'],
    meaning: 'A caller connected, and sent nothing in time.',
    causes: [binding.INITIALIZATION_TIMEOUT],
    otherwise: "A load balancer's health check connects in this way.",
  },
  {
    signs: [
      'MessageSecurityException: security timestamp is stale',
      'MessageSecurityException: security timestamp is invalid because its creation time',
    ],
    descriptions: [[/clock|time ?zone|time difference/i, /skew|differ|sync|secur/i]],
    meaning: 'The clocks of the two machines differ.',
    causes: binding.CLOCK_SKEWS,
    otherwise: 'Correct the clock and the time zone first.',
  },
  {
    signs: [
      'FaultException: transaction under which this method call was executing was asynchronously aborted',
      'TimeoutException: Transaction Timeout',
    ],
    meaning: 'The transaction ended while the operation was running.',
    causes: [host.TRANSACTION_TIMEOUT],
    otherwise: "The caller's TransactionScope has a timeout too, and maxTimeout in machine.config limits both.",
  },
  {
    signs: ['HttpException: Request timed out', 'ThreadAbortException: Thread was being aborted'],
    meaning: 'ASP.NET stopped a request that ran too long.',
    causes: [host.EXECUTION_TIMEOUT],
    otherwise: 'IIS also aborts requests when it recycles the application pool.',
  },
  {
    signs: [],
    descriptions: [[/first|initial/i, /call|request|connect/i, /slow|delay|seconds|long/i]],
    meaning: 'Before its first call, a client looks for a web proxy and checks certificates.',
    causes: [PROXY],
    otherwise: 'IIS also has to start the application after it was idle.',
  },
  {
    signs: [],
    descriptions: [
      [/slow|queue|wait|throughput|\b(?:one|single|two|2) (?:call|request)/i, /load|users|clients|calls|requests/i],
    ],
    meaning: 'Calls wait for each other.',
    causes: [ONE_CALL_AT_A_TIME, COOKIES, host.CALLS, host.SESSIONS],
    otherwise:
      'Outside ASP.NET, a .NET Framework client opens few connections to one server, unless <connectionManagement> allows more.',
  },
];
